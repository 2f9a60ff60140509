#pragma warning disable RK0001

namespace ResearchKit.Tests;

public class CustomSeparatorTests
{
    private static readonly CustomSeparator EveryVertex = new("every vertex", question =>
        question.PriceSlope is null ? null : SeparatorAnswer.Proved(question.Set.Vertices()[0].MaxBy(question.Score))
    );

    public static TheoryData<string> All => Algorithms.All;

    [Theory]
    [MemberData(nameof(All))]
    public void AProvingSeparatorGivesTheBruteForceOptimum(string algorithm)
    {
        var feasible = 0;
        foreach (
            var (kind, seed) in new[] { "budget", "mean", "Wasserstein", "mixture" }.SelectMany(
                kind => Enumerable.Range(0, 3),
                (kind, seed) => (kind, seed)
            )
        )
        {
            var (problem, maximise) = (new RandomProblem(seed), seed == 1);
            var (model, xi) = problem.Build(maximise);
            var (criterion, listed) = RandomCriteria.Make(kind, seed, model, xi);
            var (expected, solution) = (
                BruteForce.Solve(problem, listed),
                model.Solve(criterion, Algorithms.Options(algorithm) with { Separators = [EveryVertex] })
            );
            if (double.IsInfinity(expected))
            {
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
                continue;
            }

            feasible++;
            Close.Optimum(maximise ? -expected : expected, solution, context: $"{kind}, seed {seed}");
            Assert.True(kind == "Wasserstein" || solution.Strategy.Uses("every vertex"));
        }

        Assert.InRange(feasible, 4, 12);
    }

    [Fact]
    public void ScoresAreLossesInTheUsersUnits()
    {
        var model = new TwoStageModel();
        var (order, sold) = (model.FirstStage.Continuous("order", upper: 7), model.Recourse.Continuous("sold"));
        model.Add(sold <= order);
        model.Add(sold <= model.Uncertain("demand"));
        model.Maximize((4e7 * sold) - (1e7 * order));
        var scores = new List<double>();
        var listener = new CustomSeparator("listener", question =>
        {
            scores.Add(question.Score([5]));
            Assert.Equal([7], question.Plan.Values);
            return null;
        });
        model
            .CreatePlan([7])
            .Assess(Criterion.WorstCase(UncertaintySet.Box([2], [9])), new SolveOptions { Separators = [listener] });
        Close.To(-4e7 * 5, scores[0]);
    }

    [Fact]
    public void PoorCandidatesCostOnlyTime()
    {
        var location = new LocationModel();
        var poor = new CustomSeparator("poor", _ => SeparatorAnswer.Candidates(LocationModel.Nominal));
        var solution = location.Model.Solve(
            Criterion.WorstCase(location.Set()),
            new SolveOptions { Separators = [poor] }
        );
        Close.Optimum(33_680, solution, 1e-4);
        Assert.Equal(StepOutcome.Chosen, solution.Strategy.Steps.Single(step => step.Name == "poor").Outcome);
    }

    [Theory]
    [InlineData(new[] { 0.0 }, "claims that no scenario scores above 0, but (100) scores 300")]
    [InlineData(new[] { 101.0 }, "answered with (101), which is not a point of the box")]
    [InlineData(new[] { 1.0, 2 }, "answered with (1, 2), which is not a point of the box")]
    public void AFalseAnswerIsNamed(double[] scenario, string cause)
    {
        var options = new SolveOptions { Separators = [new("mine", _ => SeparatorAnswer.Proved(scenario))] };
        var plan = new NewsvendorModel(3).Model.CreatePlan([0]);
        var error = Assert.Throws<InvalidOperationException>(() =>
            plan.Assess(Criterion.WorstCase(UncertaintySet.Box([0], [100])), options)
        );
        Assert.Contains($"The separator 'mine' {cause}", error.Message);
    }

    [Fact]
    public void ASeparatorWithNothingToSearchIsDeclined()
    {
        var strategy = new NewsvendorModel(3).Model.Explain(
            Criterion.Expectation([
                [1],
            ]),
            new SolveOptions { Separators = [EveryVertex] }
        );
        Assert.Equal(StepOutcome.Declined, strategy.Steps.Single(step => step.Name == "every vertex").Outcome);
    }

    [Fact]
    public void NoCandidatesAreNoAnswerAndAnAnsweredQuestionScoresNoMore()
    {
        var location = new LocationModel();
        var questions = new List<SeparatorQuestion>();
        var silent = new CustomSeparator("silent", question =>
        {
            questions.Add(question);
            return SeparatorAnswer.Candidates();
        });
        var options = new SolveOptions { Separators = [silent] };
        Close.Optimum(33_680, location.Model.Solve(Criterion.WorstCase(location.Set()), options), 1e-4);
        var late = Assert.Throws<InvalidOperationException>(() => questions[0].Score(LocationModel.Nominal));
        Assert.Contains("has been answered", late.Message);
        Assert.Throws<ArgumentException>(() => SeparatorAnswer.Proved());
    }
}
