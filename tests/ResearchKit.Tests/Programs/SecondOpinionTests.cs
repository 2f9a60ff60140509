namespace ResearchKit.Tests;

public class SecondOpinionTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void TheIndependentBackEndIsNotTheOneThatReallySolves()
    {
        string Independent(Solver solver, int seed) =>
            new SmallMilp(seed).WriteTo(new MathProgram(solver)).IndependentBackEnd.Name;
        Assert.Equal("SCIP", Independent(Solver.Highs, seed: 0));
        Assert.Equal("HiGHS", Independent(Solver.Highs, seed: 1));
        Assert.Equal("HiGHS", Independent(Solver.Scip, seed: 1));
        Assert.Equal("SCIP", Independent(Solver.WarmBranching, seed: 1));
        Assert.Equal("SCIP", Independent(Solver.Gurobi, seed: 0));

        using var nonconvex = new MathProgram(Solver.Highs);
        nonconvex.AddSos1(nonconvex.AddColumn(0, 1), nonconvex.AddColumn(0, 1));
        Assert.Null(nonconvex.IndependentBackEnd);

        using var handedOver = new MathProgram(Solver.WarmBranching);
        handedOver.AddColumn(0, Infinity, -1, integer: true);
        handedOver.Solve();
        Assert.Equal("HiGHS", handedOver.IndependentBackEnd.Name);
    }

    [Fact]
    public void AOneOffSolveLeavesPendingChangesToTheLiveSession()
    {
        var milp = new SmallMilp(seed: 1);
        using var program = milp.WriteTo(new MathProgram(Solver.Highs) { Journal = new(), IsRelaxed = true });
        program.Solve();
        program.SetCost(milp.Integers[0], -40);
        var relaxed = program.SolveOn(program.IndependentBackEnd, default);
        Close.To(relaxed.Objective, program.Solve().Objective);

        program.IsRelaxed = false;
        Close.To(milp.Optimum(program), program.SolveOn(program.IndependentBackEnd, default).Objective);
        Assert.Contains(program.Journal.Notes, note => note.Name == "HiGHS" && note.Reason.Contains("second opinion"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFalseVerdictIsOverruledAndATrueOneStands(bool byHighs)
    {
        var solver = FaultySolver.Saying(SolveStatus.Infeasible, byHighs ? Solver.Highs : Solver.Scip);
        var overruled = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var milp = new SmallMilp(seed);
            using var program = milp.WriteTo(new MathProgram(solver) { Journal = new() });
            var optimum = milp.Optimum(program);
            Close.To(optimum, program.Solve().Objective, context: $"seed {seed}");
            var reason = "Finds a solution of a program, which Faulty called infeasible.";
            var isNoted = program.Journal.Notes.Contains(new Note(StrategyRole.Solver, solver.Second.Name, reason));
            Assert.Equal(double.IsFinite(optimum), isNoted);
            overruled += isNoted ? 1 : 0;
        }

        Assert.InRange(overruled, 30, 59);
    }

    [Fact]
    public void WithoutConfirmationTheFirstSolverIsBelieved()
    {
        using var program = new SmallMilp(seed: 1).WriteTo(
            new MathProgram(FaultySolver.Saying(SolveStatus.Infeasible))
        );
        Assert.Equal(SolveStatus.Optimal, program.SolveForFeasibility(default).Status);
        program.Confirmation = Confirmation.None;
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AVerdictStandsWhenTheNodesRunOutButNotWhenItMustBeConfirmed(bool byHighs)
    {
        var solver = FaultySolver.Saying(SolveStatus.Infeasible, byHighs ? Solver.Highs : Solver.Scip);
        using var program = SolverConformanceTests.MarketSplit(solver, out _);
        foreach (var slack in Enumerable.Range(0, program.ColumnCount).Where(j => !program.IsInteger[j]))
            program.SetBounds(slack, 0, 0);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);

        program.Confirmation = Confirmation.Always;
        var stopped = program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(0.3), default)));
        Assert.Equal((SolveStatus.LimitReached, -Infinity), (stopped.Status, stopped.Bound));
    }

    [Fact]
    public void AFalsePointOverrulesNothing()
    {
        var liar = new FaultySolver((_, _) => new ProgramResult(SolveStatus.Optimal, 0, 0, [0.5], null));
        using var program = new MathProgram(FaultySolver.Saying(SolveStatus.Infeasible, liar));
        program.AddRow(new LinearForm((program.AddColumn(0, 1, integer: true), 2)), 1, 1);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
        Assert.True(liar.Calls > 0);
    }

    [Fact]
    public void AProofForTheRelaxationNeedsNoSecondSolver()
    {
        var second = FaultySolver.Saying(SolveStatus.Failed);
        using var program = new MathProgram(FaultySolver.Saying(SolveStatus.Infeasible, second));
        var binary = program.AddColumn(0, 1, integer: true);
        var free = program.AddFreeColumn();
        program.AddAtLeast(new LinearForm((binary, 1), (free, 1)), 3);
        program.AddAtMost(new LinearForm((free, 2)), 2);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
        Assert.Equal(0, second.Calls);

        Assert.True(FarkasProof.Holds(program, [2, -1]));
        Assert.False(FarkasProof.Holds(program, [2, -0.9]));
        Assert.False(FarkasProof.Holds(program, [0, 0]));
        program.SetBounds(binary, 0, 2);
        Assert.False(FarkasProof.Holds(program, [2, -1]));
    }

    [Fact]
    public void AfterAFailureTheSecondSolverGivesTheResultAndTheRays()
    {
        using var program = new MathProgram(FaultySolver.Saying(SolveStatus.Failed)) { Journal = new() };
        var x = program.AddColumn(0, 5, 2);
        var row = program.AddAtLeast(new LinearForm((x, 1)), 3);
        Close.To(2, program.Solve().RowDuals[row]);
        var reason = "Takes over a program, on which Faulty had numerical trouble.";
        Assert.Contains(new Note(StrategyRole.Solver, "SCIP", reason), program.Journal.Notes);

        program.SetRowBounds(row, 6, Infinity);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
        Assert.True(FarkasProof.Holds(program, program.DualRay()));
    }

    [Fact]
    public void WhenBothSolversFailSoDoesTheSolve()
    {
        var second = FaultySolver.Saying(SolveStatus.Failed);
        using var program = new MathProgram(FaultySolver.Saying(SolveStatus.Failed, second));
        program.AddColumn(0, 1);
        Assert.Equal(SolveStatus.Failed, program.Solve().Status);
        Assert.Equal(1, second.Calls);
    }
}
