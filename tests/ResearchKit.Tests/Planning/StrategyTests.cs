using static ResearchKit.Tests.SizedModels;

namespace ResearchKit.Tests;

public class StrategyTests
{
    private static readonly Criterion Means = Criterion.WorstCaseExpectation(
        AmbiguitySet.Mean(Box(4), All(4, 30), All(4, 38))
    );

    public static TheoryData<string> Algorithms => Tests.Algorithms.All;

    [Fact]
    public void TheLinearRoundsSurviveFlagsThatHaveNothingToDoWithThem()
    {
        var model = Location(22, 4, seed: 1).Model;
        var optimum = model.Solve(Means, Tests.Algorithms.Options("extensive")).Objective;
        Algorithm[] variants =
        [
            Algorithm.Default,
            Algorithm.Default with
            {
                ReuseScenarios = false,
            },
            Algorithm.Default with
            {
                SeedFromFeasibility = true,
            },
            Algorithm.Default with
            {
                CheckFeasibilityFirst = true,
            },
            Algorithm.Default with
            {
                CheckFeasibilityFirst = true,
                DropUnusedScenarios = false,
            },
            Algorithm.Default with
            {
                Pricing = Pricing.LocalSearch,
            },
        ];
        Assert.All(variants, algorithm =>
        {
            var solution = model.Solve(Means, new SolveOptions { Algorithm = algorithm, RelativeGap = 1e-6 });
            Assert.True(solution.Strategy.Uses("linear rounds"));
            Close.Optimum(optimum, solution);
        });
    }

    [Fact]
    public void TheLinearRoundsHoldUnderAWorstCaseWithFeasibilityFirst()
    {
        var (model, criterion) = (Location(22, 4, seed: 2).Model, Criterion.WorstCase(Budget(4, 2)));
        var solution = model.Solve(
            criterion,
            new SolveOptions
            {
                Algorithm = new() { CheckFeasibilityFirst = true },
                RelativeGap = 1e-6,
            }
        );
        Assert.True(solution.Strategy.Uses("linear rounds"));
        Close.Optimum(model.Solve(criterion, Tests.Algorithms.Options("extensive")).Objective, solution);
    }

    [Fact]
    public void AFlagThatRulesTheRoundsOutIsNamed()
    {
        var strategy = Location(22, 4, seed: 1)
            .Model.Explain(Means, new SolveOptions { Algorithm = new() { Pricing = Pricing.Program } });
        var rounds = Step(strategy, "linear rounds");
        Assert.Equal(StepOutcome.Declined, rounds.Outcome);
        Assert.Contains("Pricing.Program", rounds.Reason);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ASolveDoesWhatWasExplained(string algorithm)
    {
        foreach (var kind in RandomCriteria.Kinds.Where(kind => Tests.Algorithms.Admits(algorithm, kind)))
        {
            var (model, xi) = new RandomProblem(0, dimension: 2).Build();
            var (criterion, options) = (
                RandomCriteria.Make(kind, 0, model, xi).Criterion,
                Tests.Algorithms.Options(algorithm)
            );
            var (planned, run) = (model.Explain(criterion, options), model.Solve(criterion, options).Strategy);
            Assert.All(Chosen(run), step => Assert.True(planned.Uses(step.Name), $"{kind}: {step} was not planned"));
            Assert.All(planned.Steps.Concat(run.Steps), step => Assert.EndsWith(".", step.Reason));
            Assert.All([StrategyRole.Method, StrategyRole.Master, StrategyRole.Oracle, StrategyRole.Solver], role =>
                Assert.Contains(Chosen(run), step => step.Role == role)
            );
        }
    }

    [Fact]
    public void AMilpWithGeneralIntegersIsSaidToGoToScip()
    {
        var (model, criterion) = (Fleet(3, 4, seed: 1).Model, Criterion.WorstCase(Box(4)));
        Assert.All([model.Explain(criterion), model.Solve(criterion).Strategy], strategy =>
        {
            Assert.Contains("the master as a MILP, since HiGHS", Step(strategy, "SCIP").Reason);
            Assert.Contains("the recourse as an LP", Step(strategy, "HiGHS").Reason);
        });
        Assert.False(
            new LocationModel().Model.Solve(Criterion.Expectation([LocationModel.Nominal])).Strategy.Uses("SCIP")
        );
    }

    [Fact]
    public void ASeparatorThatNeverAnsweredIsUnused()
    {
        var strategy = Newsvendors(12, seed: 1).Model.Solve(Criterion.WorstCase(Box(12))).Strategy;
        Assert.Equal(
            ["independent parts"],
            Chosen(strategy)
                .Where(step => step.Role is StrategyRole.Separator or StrategyRole.Proof)
                .Select(step => step.Name)
        );
        Assert.Equal(StepOutcome.Unused, Step(strategy, "local ascent").Outcome);
    }

    [Fact]
    public void ASetTooLargeToListIsSearchedAndThenProved()
    {
        var strategy = Fleet(2, 16, seed: 1).Model.Solve(Criterion.WorstCase(Budget(16, 4))).Strategy;
        Assert.True(strategy.Uses("local ascent") && strategy.Uses("Confined Duals"), $"{strategy}");
        Assert.Equal(StepOutcome.Unused, Step(strategy, "vertex grid").Outcome);
    }

    [Fact]
    public void TheSizeOfADistributionChoosesBetweenReplicasAndCuts()
    {
        var model = Newsvendors(6, seed: 1).Model;
        var (small, large) = (
            model.Explain(Criterion.Expectation(Demands(20, 6, 1))),
            model.Explain(Criterion.Expectation(Demands(5_000, 6, 1)))
        );
        Assert.True(small.Uses("extensive form") && small.Uses("all replicas"));
        Assert.True(large.Uses("decomposition") && large.Uses("bundled cuts"));
        Assert.Contains("5,000 scenarios", Step(large, "all replicas").Reason);
    }

    [Fact]
    public void TheStepsOfAMixtureNameTheirClasses()
    {
        var mixture = Criterion.Mixture((0.2, Means), (0.3, Criterion.Expectation(Demands(3, 4, 1))), (0.5, Means));
        var strategy = Newsvendors(4, seed: 1).Model.Explain(mixture);
        Assert.Equal([0, 2], Step(strategy, "column generation").Classes);
        Assert.Equal([1], Step(strategy, "evaluation").Classes);
        Assert.Empty(Step(strategy, "one program").Classes);
        Assert.Contains("Oracle     column generation (classes 0, 2): An LP weighs", strategy.ToString());
    }

    [Fact]
    public void ExplainingRefusesWhatSolvingWould()
    {
        var model = Newsvendors(30, seed: 1).Model;
        Assert.Contains(
            "The extensive form needs",
            Assert
                .Throws<NotSupportedException>(() =>
                    model.Explain(Criterion.WorstCase(Box(30)), Tests.Algorithms.Options("extensive"))
                )
                .Message
        );
        Assert.Contains("has 4 values", Assert.Throws<ArgumentException>(() => model.Explain(Means)).Message);
    }

    [Fact]
    public void ATreeWithAnUnboundedRelaxationGivesWayToTheSolver()
    {
        // At the mean price of 1.5 buying pays without limit, but the low price of 0 has no room to sell.
        var model = new TwoStageModel();
        var (bought, sold, room) = (
            model.FirstStage.Integer("bought"),
            model.Recourse.Continuous("sold"),
            model.Uncertain("room")
        );
        model.Add(sold <= 5 + (room * bought));
        model.Add(sold >= bought);
        model.Maximize(sold);
        var solution = model.Solve(
            Criterion.Expectation([
                [0],
                [2],
                [4],
            ])
        );
        Close.Optimum((5 + 15 + 25) / 3.0, solution);
        Assert.Equal(StepOutcome.Unused, Step(solution.Strategy, "branch and cut").Outcome);
        Assert.Contains("first relaxation is unbounded", Step(solution.Strategy, "one program").Reason);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void ATreeAtItsNodeLimitHandsOverToTheSolver(int mostNodes)
    {
        foreach (var seed in new[] { 1, 2, 3 })
        {
            var model = Fleet(5, 4, seed).Model;
            var planned = new PlannedSolve(model.Compile(), Means, new SolveOptions());
            var traits = new Traits(planned.Setup.Problem, new Preferences(Algorithm.Default, Solver.Highs));
            var tree = new TreeMasterChoice(mostNodes).Make(traits, planned.Draft);
            var context = new SolveContext(Solver.Highs, 1);
            using var loop = new DecompositionLoop(
                planned.Setup with
                {
                    NewMaster = (recourses, own) => tree.TryBuild(recourses, own),
                },
                new Gaps(1e-6, 1e-6),
                context
            );
            Ending ending;
            do ending = loop.Iterate(isLast: false);
            while (ending is null);

            Assert.Equal(SolveStatus.Optimal, ending.Status);
            Close.To(
                model.Solve(Means, Tests.Algorithms.Options("extensive")).Objective,
                planned.View.Objective(loop.State.UpperBound),
                1e-5
            );
            Assert.Contains(context.Journal.Notes, note =>
                note.Reason.StartsWith($"The tree passed {mostNodes} nodes", StringComparison.Ordinal)
            );
        }
    }

    [SkippableFact]
    public void GurobiKeepsTheBranching()
    {
        using var standIn = new GurobiStandIn();
        var model = Fleet(3, 4, seed: 1).Model;
        var own = model.Solve(Means, new SolveOptions { RelativeGap = 1e-6 });
        var options = new SolveOptions { Solver = standIn.Solver, RelativeGap = 1e-6 };
        var (automatic, asked) = (
            model.Solve(Means, options),
            model.Solve(Means, options with { Algorithm = new() { Master = Master.Tree } })
        );
        Assert.True(own.Strategy.Uses("branch and cut") && !own.Strategy.Uses("solver's branching"));
        Assert.Equal("Branching is left to Gurobi.", Step(automatic.Strategy, "branch and cut").Reason);
        Assert.True(asked.Strategy.Uses("solver's branching"));
        Assert.All([automatic, asked], solution =>
        {
            Close.Optimum(own.Objective, solution);
            Assert.Contains(
                "the master as a MILP",
                Assert.Single(solution.Strategy.Steps, step => step.Role == StrategyRole.Solver).Reason
            );
        });
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AWorstCaseAnnouncesOnlyTheChoiceOfAScenarioThatItSolves(string algorithm)
    {
        var location = new LocationModel();
        var criterion = Criterion.WorstCase(location.Set());
        var options = Tests.Algorithms.Options(algorithm);
        var planned = location.Model.Explain(criterion, options).ToString();
        var run = location.Model.Solve(criterion, options).Strategy.ToString();
        const string Choice = "the choice of the worst scenario";
        Assert.DoesNotContain("worst distribution", planned + run);
        Assert.Equal(run.Contains(Choice), planned.Contains(Choice));
    }

    private static IEnumerable<StrategyStep> Chosen(Strategy strategy) =>
        strategy.Steps.Where(step => step.Outcome == StepOutcome.Chosen);

    private static StrategyStep Step(Strategy strategy, string name) =>
        Assert.Single(strategy.Steps, step => step.Name == name);
}
