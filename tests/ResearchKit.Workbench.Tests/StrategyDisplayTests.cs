#pragma warning disable RK0001

namespace ResearchKit.Workbench.Tests;

public class StrategyDisplayTests
{
    private static readonly Criterion Worst = Criterion.WorstCase(UncertaintySet.Box([2], [10]));

    [Fact]
    public void AStrategyShowsWhatRanAndFoldsTheRestAway()
    {
        var solution = Shop().Solve(Worst, new SolveOptions { Separators = [new("<b>mine</b>", _ => null)] });
        var parts = ResultHtml.Of(solution.Strategy).Split("<details>");
        Assert.Contains(">vertex grid</td>", parts[0]);
        Assert.DoesNotContain("(unused)", parts[0]);
        Assert.Contains(">&lt;b&gt;mine&lt;/b&gt;</td>", parts[0]);
        Assert.Contains("local ascent (unused)", parts[1]);
    }

    [Fact]
    public void ALiveSolveSpeaksBeforeItsFirstIterationEnds()
    {
        using var hasSpoken = new ManualResetEventSlim();
        List<object> frames = [];
        using var live = new LiveDisplay(
            (frame, _) =>
            {
                frames.Add(frame);
                hasSpoken.Set();
            },
            TimeSpan.Zero
        );
        var options = new SolveOptions
        {
            ScenarioSource = _ => hasSpoken.Wait(TimeSpan.FromMinutes(2)) ? [] : throw new TimeoutException(),
        };
        using var run = Shop().Decompose(Worst, options);
        Assert.Equal(10, LiveRuns.Follow(run, live, "Default", "Cost").Objective, 1e-6);
        Assert.Contains(
            "iteration 1, searching for scenarios: bounds [10, Infinity]",
            Assert.IsType<string>(frames[0])
        );
        Assert.IsAssignableFrom<Plotly.NET.GenericChart>(frames[^1]);
    }

    private static TwoStageModel Shop()
    {
        var model = new TwoStageModel();
        var (stock, missing) = (model.FirstStage.Continuous("stock"), model.Recourse.Continuous("missing"));
        model.Add(stock + missing >= model.Uncertain("demand"));
        model.Minimize(stock + (3 * missing));
        return model;
    }
}
