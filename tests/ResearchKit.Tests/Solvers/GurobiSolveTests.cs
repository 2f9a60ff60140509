namespace ResearchKit.Tests;

/// <summary>Whole solves through the binding, on the stand-in.</summary>
public sealed class GurobiSolveTests : IDisposable
{
    private readonly GurobiStandIn standIn = new();

    public static TheoryData<string> Kinds => BruteForceTests.Kinds;

    private SolveOptions Options => new() { Solver = standIn.Solver, RelativeGap = 1e-6 };

    public void Dispose() => standIn.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Kinds))]
    public void EveryCriterionMatchesBruteForce(string kind) =>
        OnGurobi(() => BruteForceTests.CheckSolver(kind, standIn.Solver));

    [SkippableFact]
    public void EveryAlgorithmFindsZengAndZhaosOptimum()
    {
        var location = new LocationModel();
        foreach (var algorithm in Algorithms.ByName.Values)
            OnGurobi(() =>
                Close.Optimum(
                    33_680,
                    location.Model.Solve(Criterion.WorstCase(location.Set()), Options with { Algorithm = algorithm })
                )
            );
    }

    [SkippableFact]
    public void ANonconvexAdversaryGivesScarfsOrder()
    {
        // With mean μ, variance σ² and costs 1 and b, the worst expected loss is σ√b at the order μ + σ(√b − 1/√b)/2.
        var vendor = new NewsvendorModel(shortage: 4);
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [20]),
            Moment.Mean(vendor.Demand) == 10,
            Moment.Square(vendor.Demand - 10) <= 4
        );
        var options = Options with
        {
            RelativeGap = 1e-4,
            Algorithm = Algorithm.CcgDro with { Pricing = Pricing.Program },
        };
        OnGurobi(() => Close.Optimum(4, vendor.Model.Solve(Criterion.WorstCaseExpectation(set), options), 2e-4));
    }

    [SkippableFact]
    public void AMasterWithGeneralIntegersStaysOnGurobi()
    {
        using var program = new MathProgram(standIn.Solver);
        program.AddColumn(0, 5, integer: true);
        Assert.Same(Solver.Scip, Solver.Highs.Route(program.Kind, program.HasGeneralIntegers).Solver);
        Assert.Same(standIn.Solver, standIn.Solver.Route(program.Kind, program.HasGeneralIntegers).Solver);
    }

    [SkippableFact]
    public void SearchesOfASetStayOnGurobi()
    {
        var (location, context) = (new LocationModel(), new SolveContext(standIn.Solver, 1));
        OnGurobi(() =>
            Close.To(206 + 274 + 220 + 72, location.Set().Cheapest(MomentFunction.Linear([-1, -1, -1]), context).Sum())
        );
        var pinned = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [1]),
            Moment.Mean(new NewsvendorModel(1).Demand) <= 0
        );
        OnGurobi(() => Assert.False(SupportOracle.CanOccur(pinned, [1], context)));
    }

    [SkippableFact]
    public void APlanIsJudgedOnTheSolverThatFoundIt()
    {
        var (farmer, criterion) = (new FarmerModel(), Criterion.Expectation(FarmerModel.Yields));
        var plan = farmer.Model.Solve(criterion, Options).Plan;
        OnGurobi(() => Close.To(-167_000, plan.Recourse(FarmerModel.Yields[0]).Objective));
        OnGurobi(() => Close.To(-108_390, plan.Evaluate(FarmerModel.Yields).Mean));
        OnGurobi(() => Close.To(-108_390, plan.Assess(criterion).UpperBound));
        OnGurobi(() => Close.To(0, plan.AssessViolation(criterion).UpperBound));
        var solves = standIn["solves"];
        Close.To(-108_390, plan.Evaluate(FarmerModel.Yields, new SolveOptions { Solver = Solver.Scip }).Mean);
        Assert.Equal(solves, standIn["solves"]);
    }

    [SkippableFact]
    public void AChanceConstraintDropsItsWorstSample()
    {
        var model = new TwoStageModel();
        var (x, price) = (model.FirstStage.Continuous("x", upper: 10), model.Uncertain("price"));
        model.AddChance(price * x <= 1, 0.25);
        model.Maximize(x);
        OnGurobi(() =>
            Close.To(
                1.0 / 3,
                model
                    .SolveSampleAverage(
                        [
                            [1],
                            [2],
                            [3],
                            [4],
                        ],
                        new SampleAverageOptions { Solver = standIn.Solver, RiskRatio = 1 }
                    )
                    .Objective
            )
        );
    }

    private void OnGurobi(Action act)
    {
        var before = standIn["solves"];
        act();
        Assert.True(standIn["solves"] > before, "Gurobi was not called.");
    }
}
