namespace ResearchKit.Tests;

public class OracleTests
{
    [Theory]
    [InlineData("finite")]
    [InlineData("box")]
    [InlineData("budget")]
    [InlineData("polyhedron")]
    [InlineData("binary")]
    [InlineData("mean")]
    [InlineData("deviation")]
    [InlineData("Wasserstein")]
    [InlineData("binary Wasserstein")]
    [InlineData("binary L2 Wasserstein")]
    [InlineData("Wasserstein with moments")]
    [InlineData("selectors")]
    public void OracleOneAgreesWithBruteForce(string kind)
    {
        // The other seeds have a kink inside the support, on which spatial branching cannot close with several atoms:
        // see the next test.
        foreach (
            var seed in kind is "deviation" or "Wasserstein" or "Wasserstein with moments" ? [0] : new[] { 0, 1, 3 }
        )
        {
            var problem = new RandomProblem(
                seed,
                dimension: kind.StartsWith("binary", StringComparison.Ordinal) || kind is "polyhedron" or "budget"
                    ? 2
                    : 1
            );
            var (model, xi) = problem.Build();
            var (criterion, listed) = RandomCriteria.Make(kind, seed, model, xi);
            var solution = model.Solve(
                criterion,
                Algorithms.Options("C&CG-DRO", 1e-3) with
                {
                    Algorithm = Algorithm.CcgDro with { Oracle = Oracle.FiniteProgram },
                }
            );
            if (BruteForce.Solve(problem, listed) is var expected && double.IsFinite(expected))
                Close.Optimum(expected, solution, 1e-3, $"seed {seed}");
            else
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
        }
    }

    [Theory]
    [InlineData("deviation")]
    [InlineData("Wasserstein")]
    [InlineData("Wasserstein with moments")]
    public void OracleOneBracketsTheValueWhenItIsStopped(string kind)
    {
        var problem = new RandomProblem(1, dimension: 1);
        var (model, xi) = problem.Build();
        var (criterion, listed) = RandomCriteria.Make(kind, 1, model, xi);
        var plan = model.Solve(criterion, Algorithms.Options("default")).Plan;
        var assessment = plan.Assess(
            criterion,
            new SolveOptions
            {
                Algorithm = new() { Oracle = Oracle.FiniteProgram },
                TimeLimit = TimeSpan.FromSeconds(2),
            }
        );
        Assert.InRange(BruteForce.Solve(problem, listed), assessment.LowerBound - 1e-3, assessment.UpperBound + 1e-3);
        Assert.True(double.IsFinite(assessment.UpperBound - assessment.LowerBound));
    }

    [Theory]
    [InlineData(Oracle.Automatic)]
    [InlineData(Oracle.ColumnGeneration)]
    public void ScarfsPlanHasHisClosedFormAndTwoPointWorstCase(Oracle oracle)
    {
        var vendor = new NewsvendorModel(4);
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [300]),
            Moment.Mean(vendor.Demand) == 100,
            Moment.Square(vendor.Demand - 100) <= 400
        );
        var assessment = vendor
            .Model.CreatePlan([115])
            .Assess(
                Criterion.WorstCaseExpectation(set),
                new SolveOptions
                {
                    Algorithm = new() { Oracle = oracle },
                    RelativeGap = 2e-3,
                }
            );
        Assert.Equal(SolveStatus.Optimal, assessment.Status);
        Assert.InRange(40, assessment.LowerBound - 1e-6, assessment.UpperBound + 1e-6);
        Close.To(40, assessment.Objective, 2e-3);
        Assert.InRange(
            assessment.WorstCase.Where(scenario => scenario.Values[0] > 115).Sum(scenario => scenario.Probability),
            0.16,
            0.24
        );
    }

    [Fact]
    public void EveryRoundOfColumnGenerationBracketsTheValue()
    {
        // With mean 100 on [0, 300], the worst case of a convex loss puts 1/3 on 300.
        var vendor = new NewsvendorModel(4);
        var assessment = vendor
            .Model.CreatePlan([120])
            .Assess(Criterion.WorstCaseExpectation(AmbiguitySet.Mean(UncertaintySet.Box([0], [300]), [0], [100])));
        var expected = (2 * 120 / 3.0) + (4 * 180 / 3.0);
        Close.To(expected, assessment.Objective);
        Assert.NotEmpty(assessment.Rounds);
        Assert.All(assessment.Rounds, round =>
            Assert.InRange(expected, round.LowerBound - 1e-6, round.UpperBound + 1e-6)
        );
    }

    [Theory]
    [InlineData(Oracle.Automatic)]
    [InlineData(Oracle.FiniteProgram)]
    public void TheExpectedViolationTellsAlmostSureFeasibility(Oracle oracle)
    {
        var model = new TwoStageModel();
        var (stock, sold, demand) = (
            model.FirstStage.Continuous("stock"),
            model.Recourse.Continuous("sold"),
            model.Uncertain("demand")
        );
        model.Add(sold >= demand);
        model.Add(sold <= stock);
        model.Minimize(stock + sold);
        var (plan, options) = (model.CreatePlan([6]), new SolveOptions { Algorithm = new() { Oracle = oracle } });
        Criterion MeanAtMost(double most) =>
            Criterion.WorstCaseExpectation(
                AmbiguitySet.Moments(UncertaintySet.Box([0], [10]), Moment.Mean(demand) <= most)
            );

        // A fifth of the mass can sit at 10, where 4 units are missing.
        Close.To(0.8, plan.AssessViolation(MeanAtMost(2), options).Objective, 1e-4);
        Assert.Equal(SolveStatus.Infeasible, plan.Assess(MeanAtMost(2), options).Status);
        Close.To(0, plan.AssessViolation(MeanAtMost(0), options).Objective);
        Close.To(6, plan.Assess(MeanAtMost(0)).Objective);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("C&CG-DRO")]
    [InlineData("Benders-DRO")]
    public void ExampleOneKeepsTheMeanOutOfTheGapBetweenItsIntervals(string algorithm)
    {
        // The mean lies in [20, 30] or [60, 70]. With a mean absolute deviation from 50 of at most 30, an order of 40
        // does worst with 0.5 at 100 and 0.1 at 0. With a mean of at most 55 only the lower interval is left, not its
        // hull.
        var vendor = new NewsvendorModel(3);
        var (z, mean, box) = (
            vendor.Model.Selectors("z", 1)[0],
            Moment.Mean(vendor.Demand),
            UncertaintySet.Box([0], [100])
        );
        var set = AmbiguitySet.Moments(
            box,
            mean >= (20 * z) + (60 * (1 - z)),
            mean <= (30 * z) + (70 * (1 - z)),
            Moment.Absolute(vendor.Demand - 50) <= 30
        );
        var assessment = vendor
            .Model.CreatePlan([40])
            .Assess(Criterion.WorstCaseExpectation(set), Algorithms.Options(algorithm));
        Close.To((0.5 * 180) + (0.1 * 40) + (0.4 * 30), assessment.Objective);
        Close.To(
            (0.3 * 180) + (0.7 * 40),
            vendor
                .Model.CreatePlan([40])
                .Assess(
                    Criterion.WorstCaseExpectation(
                        AmbiguitySet.Moments(
                            box,
                            mean >= (20 * z) + (60 * (1 - z)),
                            mean <= (30 * z) + (70 * (1 - z)),
                            mean <= 55
                        )
                    ),
                    Algorithms.Options(algorithm)
                )
                .Objective
        );
        Assert.Contains("empty", Assert.Throws<ArgumentException>(() => set.With(mean >= 40, mean <= 50)).Message);
    }
}
