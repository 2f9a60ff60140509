using static ResearchKit.Tests.Certified;

namespace ResearchKit.Tests;

/// <summary>A solver that lies about MILPs, on a model whose optimum is 29: open, with a size of 7.</summary>
public class AuditTests
{
    private const double Optimum = 29;
    private static readonly Criterion Demands = Criterion.Expectation([
        [3],
        [7],
    ]);
    private static readonly SolveOptions Whole = new() { Algorithm = Algorithm.ExtensiveForm };

    [Fact]
    public void AnHonestSolveNeedsNoRetry()
    {
        var solution = AssertOptimum(Optimum, Plant(), Demands);
        Assert.DoesNotContain(solution.Strategy.Steps, step => step.Role == StrategyRole.Audit);
    }

    [Fact]
    public void AnUnderstatedRecourseCostIsCaughtAndRetried()
    {
        var solution = AssertOptimum(Optimum, Plant(), Demands, Whole with { Solver = FreeShortage() });
        Assert.True(solution.Strategy.Uses("stricter retry"));
        Assert.True(solution.Strategy.Uses("retry on another solver"));
    }

    [Fact]
    public void WhenEverySolverIsWrongNoFalseBoundIsReported()
    {
        var solution = Plant().Solve(Demands, Whole with { Solver = FreeShortage(second: FreeShortage()) });
        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.InRange(Optimum, solution.LowerBound, solution.UpperBound);
    }

    [Fact]
    public void OneSolverAloneCannotMakeAModelUnbounded()
    {
        // It finds a plan where the first stage is free, as it would for a model that is unbounded.
        var seesNoLimit = new FaultySolver(
            (program, limits) =>
                program.Cost[0] == 0
                    ? program.SolveOn(Solver.Highs, limits)
                    : ProgramResult.Without(SolveStatus.Unbounded)
        );
        var solution = Plant().Solve(Demands, Whole with { Solver = seesNoLimit });
        Assert.NotEqual(SolveStatus.Unbounded, solution.Status);
        Assert.InRange(Optimum, solution.LowerBound - 1e-6, solution.UpperBound + 1e-6);
    }

    [Fact]
    public void ARecourseThatIgnoresASideIsNamedByItsRow()
    {
        var model = Plant().Compile();
        Assert.Equal("c2", RowCheck.IgnoredBy(model, plan: [0, 0], recourse: [0, 0], scenario: [3])?.Name);
        Assert.Null(RowCheck.IgnoredBy(model, plan: [0, 0], recourse: [0, 3], scenario: [3]));
    }

    [Fact]
    public void AFailureNamesTheRowThatScalingCannotEvenOut()
    {
        var model = Plant();
        var (crews, trucks) = (model.FirstStage.Integer("crews"), model.FirstStage.Integer("trucks"));
        model.Add(crews + (1e6 * trucks) >= 2, "fleet");
        var solution = model.Solve(Demands, Whole with { Solver = FreeShortage(second: FreeShortage()) });
        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.All(["'fleet'", "trucks", "crews"], name => Assert.Contains(name, solution.Message));
    }

    [Fact]
    public void AVerifiedAssessmentAsksBothSolvers()
    {
        var log = new StringWriter();
        var worst = Criterion.WorstCase(UncertaintySet.Box([3], [7]));
        var assessment = Plant().CreatePlan([1, 5]).Assess(worst, new SolveOptions { Verify = true, Log = log });
        Assert.Equal(SolveStatus.Optimal, assessment.Status);
        Assert.Equal(10 + 10 + 5 + 20, assessment.Objective, 1e-6);
        Assert.All(["HiGHS", "SCIP"], solver => Assert.Contains(solver, log.ToString()));
    }

    [Fact]
    public void APlanThatBreaksARowIsNamedByIt()
    {
        var model = Plant().Compile();
        Assert.Equal("link", RowCheck.BrokenBy(model, [0, 7])?.Name);
        Assert.Null(RowCheck.BrokenBy(model, [1, 7]));
    }

    [Fact]
    public void AConflictIsNotInventedForAFeasibleModel()
    {
        var problem = Problem.Of(Plant().Compile(), Demands);
        Assert.Null(
            ConflictSearch.Find(
                Reduced.Of(problem),
                [
                    [3],
                    [7],
                ],
                SolveContext.OfSetAlone
            )
        );
    }

    [Fact]
    public void OnlyVerifyCatchesAnOptimumThatWasCutOff()
    {
        var options = Whole with { Solver = Altering(program => program.SetBounds(0, 0, 0)) };
        Assert.Equal(50, Plant().Solve(Demands, options).Objective, 1e-6);

        var verified = AssertOptimum(Optimum, Plant(), Demands, options with { Verify = true });
        Assert.Contains(verified.Strategy.Steps, step =>
            step.Reason.Contains("had ruled it out", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void VerifyConfirmsATrueAnswer(bool usesScip)
    {
        var options = new SolveOptions { Verify = true, Solver = usesScip ? Solver.Scip : Solver.Highs };
        var worst = Criterion.WorstCase(UncertaintySet.Box([3], [7]));
        Assert.True(AssertOptimum(31, Plant(), worst, options).Strategy.Uses("verification"));

        var model = Plant();
        model.Add(model.FirstStage.Integer("crews", upper: 2) >= 3, "staffed");
        var infeasible = model.Solve(worst, options);
        Assert.Equal(SolveStatus.Infeasible, infeasible.Status);
        Assert.Equal(["staffed"], infeasible.Conflict.Constraints);
        Assert.True(infeasible.Strategy.Uses("verification"));
    }

    [Fact]
    public void AnEvaluationAtItsLimitSaysHowFarItGot()
    {
        var plan = Plant().CreatePlan([1, 7]);
        var stop = Assert.Throws<OperationCanceledException>(() =>
            plan.Evaluate(
                [
                    [3],
                    [7],
                ],
                new() { TimeLimit = TimeSpan.Zero }
            )
        );
        Assert.Equal("The evaluation reached its time limit after 0 of 2 scenarios.", stop.Message);
    }

    private static TwoStageModel Plant()
    {
        var model = new TwoStageModel();
        var (open, size) = (model.FirstStage.Binary("open"), model.FirstStage.Continuous("size"));
        var (made, lost) = (model.Recourse.Continuous("made"), model.Recourse.Continuous("lost"));
        model.Add(size <= 20 * open, "link");
        model.Add(made <= size);
        model.Add(made + lost >= model.Uncertain("demand"));
        model.Minimize((10 * open) + (2 * size) + made + (10 * lost));
        return model;
    }

    /// <summary>Solves another MILP than the one it is given.</summary>
    private static FaultySolver Altering(Action<MathProgram> alter, Solver second = null) =>
        new(
            (program, limits) =>
            {
                using var copy = program.CopyFor(Solver.Highs, null);
                alter(copy);
                return copy.Solve(limits);
            }
        )
        {
            Second = second ?? Solver.Scip,
        };

    /// <summary>Sees no cost but the first stage's.</summary>
    private static FaultySolver FreeShortage(Solver second = null) =>
        Altering(
            program =>
            {
                for (var column = 2; column < program.ColumnCount; column++)
                    program.SetCost(column, 0);
            },
            second
        );
}
