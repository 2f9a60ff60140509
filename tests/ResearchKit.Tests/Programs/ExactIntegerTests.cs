namespace ResearchKit.Tests;

public class ExactIntegerTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Solver[] Solvers = [Solver.Highs, Solver.Scip, Solver.WarmBranching];

    public static IEnumerable<object[]> SolversAndBigMs =>
        from solver in Enumerable.Range(0, Solvers.Length)
        from bigM in new[] { 1e5, 1e6, 1e7, 1e8, 1e9 }
        select new object[] { solver, bigM };

    [Theory]
    [MemberData(nameof(SolversAndBigMs))]
    public void NoFlowPassesAClosedSite(int solver, double bigM)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var milp = new BigMMilp(seed, sites: 6, reach: 3);
            using var program = milp.WriteTo(Exact(Solvers[solver]), bigM, hasResale: seed < 6);
            AssertExactOptimum(milp.Optimum(), program);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    public void ThirtySitesAreSettled(int solver, int reach)
    {
        var milp = new BigMMilp(seed: 2, sites: 30, reach);
        using var program = milp.WriteTo(Exact(Solvers[solver]), 1e9, hasResale: true);
        AssertExactOptimum(milp.Optimum(), program);
    }

    [Theory]
    [MemberData(nameof(SolversAndBigMs))]
    public void ARowThatCannotBeRestatedIsBranchedOn(int solver, double bigM)
    {
        // Each demand of 0.1 is met through either of two counts of plants, or at a penalty of 20.
        using var program = Exact(Solvers[solver]);
        foreach (var plantCost in new[] { 7, 30, 12 })
        {
            var first = program.AddColumn(0, 3, plantCost, integer: true);
            var second = program.AddColumn(0, 3, plantCost + 1, integer: true);
            var flow = program.AddColumn(0, Infinity);
            var unmet = program.AddColumn(0, Infinity, 200);
            program.AddAtMost(new LinearForm((flow, 1), (first, -bigM), (second, -bigM)), 0);
            program.AddAtLeast(new LinearForm((flow, 1), (unmet, 1)), 0.1);
        }

        AssertExactOptimum(7 + 20 + 12, program);
    }

    [Fact]
    public void ASolverThatAlwaysLeaksIsBranchedToTheOptimum()
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var milp = new BigMMilp(seed, sites: 5, reach: 2);
            using var program = milp.WriteTo(Exact(new FaultySolver(Leak)), 5000, hasResale: false);
            AssertExactOptimum(milp.Optimum(), program);
            Assert.Single(program.Journal.Notes, note => note.Reason.Contains("did not survive rounding"));
        }
    }

    [Fact]
    public void AStopKeepsTheIncumbentAndAValidBound()
    {
        var milp = new BigMMilp(seed: 1, sites: 8, reach: 2);
        using var program = milp.WriteTo(Exact(new FaultySolver(Leak)), 5000, hasResale: false);
        var result = program.Solve(new ProgramLimits(default) { NodeLimit = 200 });
        Assert.Equal(SolveStatus.LimitReached, result.Status);
        Assert.True(program.Admits(result.Point));
        Assert.InRange(milp.Optimum(), result.Bound, result.Objective + 1e-9);
        Assert.True(double.IsFinite(result.Bound));
    }

    [Fact]
    public void AnExactAnswerCostsNoFurtherSolve()
    {
        var answer = new ProgramResult(SolveStatus.Optimal, 1, 1, [1], null);
        var solver = new FaultySolver((_, _) => answer) { AnswersLps = true };
        using var program = Exact(solver);
        program.AddAtLeast(new LinearForm((program.AddColumn(0, 1, 1, integer: true), 1e9)), 0.1);
        Assert.Same(answer, program.Solve());
        Assert.Equal(1, solver.Calls);
    }

    [Fact]
    public void TheLiveProgramIsLeftAsItWas()
    {
        var milp = new BigMMilp(seed: 1, sites: 6, reach: 3);
        using var program = milp.WriteTo(Exact(Solver.Highs), 1e8, hasResale: true);
        double[] bounds = [.. program.Lower, .. program.Upper, .. program.RowLower, .. program.RowUpper];
        var entries = program.Rows.SelectMany(row => row).ToArray();
        AssertExactOptimum(milp.Optimum(), program);
        Assert.Equal(bounds, program.Lower.Concat(program.Upper).Concat(program.RowLower).Concat(program.RowUpper));
        Assert.Equal(entries, program.Rows.SelectMany(row => row));
        Assert.True(program.Changes.IsEmpty);

        program.AddColumn(2, 3, 1);
        AssertExactOptimum(milp.Optimum() + 2, program);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e9)]
    public void OurOwnTreeBranchesOnANearlyWholeInteger(double bigM)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var milp = new BigMMilp(seed, sites: 6, reach: 3);
            using var program = milp.WriteTo(new MathProgram(Solver.Highs) { IsRelaxed = true }, bigM, hasResale: true);
            var relaxation = new Relaxation(program, [0, 1, 2, 3, 4, 5]);
            var tree = new BranchAndBound(relaxation, new ReliabilityBranching(), DiveLength.WithinGap);
            var solution = tree.Next(default, Infinity, int.MaxValue).SolutionOrThrow("the test");
            Close.To(milp.Optimum(), solution.Objective, context: $"seed {seed}");
        }
    }

    private static MathProgram Exact(Solver solver) => new(solver) { NeedsExactIntegers = true, Journal = new() };

    /// <summary>Passes the LP relaxation's optimum off as the MILP's.</summary>
    private static ProgramResult Leak(MathProgram program, ProgramLimits limits)
    {
        using var relaxation = program.CopyFor(Solver.Highs, journal: null);
        relaxation.IsRelaxed = true;
        return relaxation.Solve(limits);
    }

    private static void AssertExactOptimum(double optimum, MathProgram program)
    {
        var result = program.Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.To(optimum, result.Objective);
        Close.To(optimum, result.Bound);
        var point = result.Point;
        Assert.All(point.Where((_, j) => program.IsInteger[j]), value => Assert.Equal(Math.Round(value), value));
        foreach (var (row, entries) in program.Rows.Index())
        {
            var activity = entries.Sum(entry => entry.Value * point[entry.Column]);
            Assert.InRange(activity, program.RowLower[row] - 1e-6, program.RowUpper[row] + 1e-6);
        }
    }
}
