namespace ResearchKit.Tests;

public class ScenarioSourceTests
{
    /// <summary>Interior points, points outside, repeats and NaN: nothing that a worst distribution needs.</summary>
    private static IEnumerable<double[]> Useless(ScenarioRequest request)
    {
        var support = request.Set.Support;
        double[] At(double share) =>
            [.. support.Lower.Zip(support.Upper, (least, most) => least + (share * (most - least)))];
        return [At(0.5), At(0.5), At(0.3), At(40), At(-7), At(double.NaN)];
    }

    [Theory]
    [InlineData("mean", "C&CG-DRO", false)]
    [InlineData("mean", "C&CG-DRO", true)]
    [InlineData("mean", "default", false)]
    [InlineData("mean at the edge", "Benders-DRO", true)]
    [InlineData("Wasserstein", "C&CG-DRO", true)]
    [InlineData("mixture", "C&CG-DRO", true)]
    public void ABadSourceNeverChangesTheOptimum(string kind, string algorithm, bool isSurrogate)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var problem = new RandomProblem(seed);
            var (model, xi) = problem.Build();
            var (criterion, listed) = RandomCriteria.Make(kind, seed, model, xi);
            var (expected, solution) = (
                BruteForce.Solve(problem, listed),
                model.Solve(
                    criterion,
                    Algorithms.Options(algorithm) with
                    {
                        ScenarioSource = Useless,
                        SourceIsSurrogate = isSurrogate,
                    }
                )
            );
            if (double.IsFinite(expected))
                Close.Optimum(expected, solution, context: $"seed {seed}");
            else
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
        }
    }

    [Fact]
    public void ATreeLearnsWhatTheProofAddsToAPoorSurrogate()
    {
        var options = new SolveOptions
        {
            Algorithm = Algorithm.CcgDro with { Master = Master.Tree },
            RelativeGap = 1e-6,
            ScenarioSource = Useless,
            SourceIsSurrogate = true,
        };
        foreach (var seed in new[] { 0, 3, 6, 9 })
        {
            var problem = new RandomProblem(seed, integerPlan: true);
            var (model, xi) = problem.Build();
            var (criterion, listed) = RandomCriteria.Make("mean", seed, model, xi);
            Close.Optimum(BruteForce.Solve(problem, listed), model.Solve(criterion, options), context: $"seed {seed}");
        }
    }

    [Fact]
    public void ASurrogateThatKnowsEveryVertexFindsEachWorstCaseWithoutAProof()
    {
        var (model, xi) = new RandomProblem(0).Build();
        var criterion = RandomCriteria.Make("mean", 0, model, xi).Criterion;
        var options = Algorithms.Options("C&CG-DRO") with
        {
            ScenarioSource = request => request.Set.Support.Vertices()[0],
            SourceIsSurrogate = true,
        };
        var first = model.Solve(criterion, options).Iterations[0];
        Assert.Equal(double.PositiveInfinity, first.UpperBound);
        Close.To(
            first.Plan.Assess(criterion, options).Objective,
            first.WorstCase.Sum(scenario => scenario.Probability * scenario.Objective),
            1e-5
        );
    }

    [Fact]
    public void AnAssessmentSeededWithEveryVertexNeedsOneRound()
    {
        var (model, xi) = new RandomProblem(0, dimension: 6).Build();
        var (criterion, options) = (
            RandomCriteria.Make("mean", 1, model, xi).Criterion,
            Algorithms.Options("C&CG-DRO")
        );
        var plan = model.Solve(criterion).Plan;
        var cold = plan.Assess(criterion, options);
        var warm = plan.Assess(
            criterion,
            options with
            {
                ScenarioSource = request => request.Set.Support.Vertices()[0],
            }
        );
        Close.To(cold.Objective, warm.Objective, 1e-5);
        Assert.True(cold.Rounds.Count > 2);
        Assert.Single(warm.Rounds);
    }

    [Fact]
    public void AMisfitSourceIsRefused()
    {
        var (model, xi) = new RandomProblem(0).Build();
        var (criterion, options) = (
            RandomCriteria.Make("mean", 0, model, xi).Criterion,
            new SolveOptions
            {
                ScenarioSource = _ =>
                    [
                        [1.0],
                    ],
            }
        );
        Assert.Contains(
            "scenario source",
            Assert.Throws<ArgumentException>(() => model.Solve(criterion, options)).Message
        );
        Assert.Contains(
            "column generation",
            Assert
                .Throws<NotSupportedException>(() =>
                    model.Solve(criterion, options with { Algorithm = Algorithm.BasicCcg })
                )
                .Message
        );
    }
}
