namespace ResearchKit.Tests;

public class WarmBranchingTests
{
    [Fact]
    public void ItsMastersReachTheBruteForceOptimum()
    {
        var solved = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = new RandomProblem(seed, integerPlan: seed % 2 == 0);
            double[][] corners =
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(bits => Enumerable.Range(0, 3).Select(k => (double)((bits >> k) % 2)).ToArray()),
            ];
            var expected = BruteForce.Solve(problem, (1, [ListedFamily.Any(corners)]));
            var solution = problem
                .Build()
                .Model.Solve(
                    Criterion.WorstCase(UncertaintySet.Box([0, 0, 0], [1, 1, 1])),
                    new SolveOptions { Solver = Solver.WarmBranching, RelativeGap = 1e-6 }
                );
            if (double.IsInfinity(expected))
            {
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
                continue;
            }

            Close.Optimum(expected, solution, context: $"seed {seed}");
            solved++;
        }

        Assert.True(solved >= 4, "Too few of the random problems were feasible to test anything.");
    }

    [Fact]
    public void ALiveProgramMatchesEnumerationAsItIsEdited()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var milp = new SmallMilp(seed);
            using var program = milp.WriteTo(new MathProgram(Solver.WarmBranching));
            var random = new Random(seed);
            for (var edit = 0; edit < 6; edit++)
            {
                var result = program.Solve();
                Close.To(milp.Optimum(program), result.Objective, context: $"seed {seed}");
                Close.To(result.Objective, result.Bound, context: $"seed {seed}");
                if (edit % 3 == 2)
                    program.SetCost(milp.Integers[edit], -20);
                else
                    milp.AddRow(program, random);
            }
        }
    }

    [Fact]
    public void ALargeTreeIsHandedToHighsWithTheReason()
    {
        // Jeroslow's program: no 21 binaries sum to 10.5, which branching alone needs some 700,000 nodes to show.
        using var program = new MathProgram(Solver.WarmBranching) { Purpose = "the parity", Journal = new Journal() };
        var sum = new LinearForm((program.AddColumn(0, 1, 1), 1));
        for (var j = 0; j < 21; j++)
            sum.Add(program.AddColumn(0, 1, 0, integer: true), 2);
        program.AddRow(sum, 21, 21);

        var result = program.Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.To(1, result.Objective);
        var reason = "Solves the parity as a MILP, since warm branching's tree passed 2,000 nodes.";
        Assert.Contains(new Note(StrategyRole.Solver, "HiGHS", reason), program.Journal.Notes);
    }

    [Fact]
    public void AnUnboundedRelaxationIsHandedOverToo()
    {
        using var program = new MathProgram(Solver.WarmBranching) { Journal = new Journal() };
        program.AddColumn(0, double.PositiveInfinity, -1, integer: true);
        Assert.Equal(SolveStatus.Unbounded, program.Solve().Status);
        var note = Assert.Single(program.Journal.Notes, note => note.Name == "SCIP");
        Assert.Contains("met an unbounded LP, and HiGHS can cut off", note.Reason);
    }

    [Fact]
    public void ReportedBoundsBracketTheOptimum() => ListenerChecks.BoundsBracketTheOptimum(Solver.WarmBranching);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AListenersExceptionReachesTheCaller(bool fromLog) =>
        ListenerChecks.AnExceptionReachesTheCaller(Solver.WarmBranching, fromLog);

    [Fact]
    public void ItsSearchIsLogged() =>
        ListenerChecks.TheLogIsPassedOn(Solver.WarmBranching, isRelaxed: false, logsLinearSolves: false);
}
