namespace ResearchKit.Tests;

public class BranchAndBoundTests
{
    private const double Infinity = double.PositiveInfinity;
    private const int NoLimit = int.MaxValue;

    public static TheoryData<bool, bool> Searches =>
        new()
        {
            { true, true },
            { true, false },
            { false, true },
            { false, false },
        };

    [Theory]
    [MemberData(nameof(Searches))]
    public void ItFindsTheEnumeratedOptimum(bool byReliability, bool divesToCutoff)
    {
        var optima = new List<double>();
        for (var seed = 0; seed < 60; seed++)
        {
            using var search = new Search(seed, byReliability, divesToCutoff);
            var optimum = search.Optimum();
            var bounds = new List<double>();
            var limits = new ProgramLimits(default) { OnBounds = (bound, _) => bounds.Add(bound) };
            Close.To(optimum, search.Minimise(limits), context: $"seed {seed}");
            Close.To(optimum, search.Tree.Bound, context: $"seed {seed}");
            Assert.Equal(bounds.Order(), bounds);
            Assert.True(bounds[^1] <= optimum + 1e-6);
            optima.Add(optimum);
        }

        Assert.InRange(optima.Count(double.IsFinite), 30, 59);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OneTreeFollowsTheOptimumAsRowsArrive(bool byReliability)
    {
        var rises = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            using var search = new Search(seed, byReliability, divesToCutoff: false);
            var random = new Random(seed + 100);
            for (var round = 0; round < 5; round++)
            {
                var before = search.Tree.Bound;
                var solution = search.Tree.Next(default, Infinity, NoLimit).SolutionOrThrow("the test");
                Close.To(search.Optimum(), solution?.Objective ?? Infinity, context: $"seed {seed}");
                Assert.True(search.Tree.Bound >= before);
                if (round > 0 && solution?.Objective > before + 0.1)
                    rises++;
                search.Milp.AddRow(search.Program, random);
            }
        }

        Assert.True(rises >= 15, $"Only {rises} rows cut off an optimum.");
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void AtTheNodeLimitTheProgramCanBeSolvedWholeOrTheSearchResumed(bool byReliability, bool divesToCutoff)
    {
        var stopped = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            using var search = new Search(seed, byReliability, divesToCutoff);
            var optimum = search.Optimum();
            double[] bounds = [.. search.Program.Lower, .. search.Program.Upper];
            if (search.Tree.Next(default, Infinity, nodeLimit: 2).Stop != SearchStop.NodeLimit)
                continue;
            stopped++;
            Assert.Equal(2, search.Tree.NodeCount);
            Assert.True(search.Tree.Bound <= optimum + 1e-6);
            Assert.Equal(bounds, search.Program.Lower.Concat(search.Program.Upper));

            search.Program.IsRelaxed = false;
            Close.To(optimum, search.Program.Solve().Objective, context: $"seed {seed}");
            search.Program.IsRelaxed = true;
            Close.To(optimum, search.Minimise(default), context: $"seed {seed}");
        }

        Assert.True(stopped >= 8, $"Only {stopped} searches reached the limit.");
    }

    [Fact]
    public void ALeafIsSolvedAgainOnlyAfterARevision()
    {
        using var program = new MathProgram(Solver.Highs) { IsRelaxed = true };
        var x = program.AddColumn(0, 9, -1, integer: true);
        var row = program.AddAtMost(new LinearForm((x, 2)), 15);
        var revision = 0;
        var relaxation = new Relaxation(program, [x]) { Revision = () => revision };
        var tree = new BranchAndBound(relaxation, new ReliabilityBranching(), DiveLength.WithinGap);
        var first = tree.Next(default, Infinity, NoLimit).Solution;
        Close.To(-7, first.Objective);
        Assert.Same(first, tree.Next(default, Infinity, NoLimit).Solution);

        program.SetRowBounds(row, -Infinity, 9);
        revision++;
        Close.To(-4, tree.Next(default, Infinity, NoLimit).Solution.Objective);
    }

    [Fact]
    public void APassedDeadlineLosesNoNode()
    {
        using var search = new Search(seed: 1, byReliability: true, divesToCutoff: false);
        var passed = new ProgramLimits(new Deadline(null, new CancellationToken(canceled: true)));
        for (var nodes = 1; nodes < 3; nodes++)
        {
            var outcome = search.Tree.Next(passed, Infinity, NoLimit);
            Assert.Equal((SearchStop.UnsolvedLp, SolveStatus.Cancelled), (outcome.Stop, outcome.Lp.Status));
            Assert.Throws<OperationCanceledException>(() => outcome.SolutionOrThrow("the test"));
            search.Tree.Next(default, Infinity, nodes);
        }

        Close.To(search.Optimum(), search.Minimise(default));
    }

    private sealed class Search : IDisposable
    {
        private readonly Relaxation relaxation;

        public Search(int seed, bool byReliability, bool divesToCutoff)
        {
            Milp = new SmallMilp(seed);
            Program = Milp.WriteTo(new MathProgram(Solver.Highs) { IsRelaxed = true });
            relaxation = new Relaxation(Program, Milp.Integers);
            IBranchingRule rule = byReliability ? new ReliabilityBranching() : new DualValueBranching(relaxation);
            Tree = new BranchAndBound(relaxation, rule, divesToCutoff ? DiveLength.ToCutoff : DiveLength.WithinGap);
        }

        public SmallMilp Milp { get; }

        public MathProgram Program { get; }

        public BranchAndBound Tree { get; }

        public double Optimum()
        {
            relaxation.RestoreBounds();
            return Milp.Optimum(Program);
        }

        /// <summary>Makes each solution the cutoff for the next.</summary>
        public double Minimise(ProgramLimits limits)
        {
            var best = Infinity;
            while (Tree.Next(limits, best, NoLimit).SolutionOrThrow("the test") is { } solution)
            {
                Assert.All(Milp.Integers, column =>
                    Close.To(Math.Round(solution.Point[column]), solution.Point[column])
                );
                best = Math.Min(best, solution.Objective);
            }

            return best;
        }

        public void Dispose() => Program.Dispose();
    }
}
