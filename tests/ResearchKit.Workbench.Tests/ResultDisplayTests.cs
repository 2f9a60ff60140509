namespace ResearchKit.Workbench.Tests;

public class ResultDisplayTests
{
    private static readonly Criterion Worst = Criterion.WorstCase(UncertaintySet.Box([2], [10]));

    [Fact]
    public void NamesAreEscaped()
    {
        var solution = Shop(most: 20).Solve(Worst);
        string[] pages =
        [
            ModelHtml.Of(solution.Plan.Model),
            ResultHtml.Of(solution),
            ResultHtml.Of(solution.Iterations[0]),
            ResultHtml.Of(Shop(most: 5).Solve(Worst).Conflict!),
        ];
        Assert.All(pages, html => Assert.Contains("&lt;b&gt;", html));
        Assert.All(pages, html => Assert.DoesNotContain("<b>", html));
    }

    [Fact]
    public void ASolutionWithoutAPlanSaysWhy()
    {
        Assert.Contains("No plan meets", ResultHtml.Of(Shop(most: 5).Solve(Worst)));
        Assert.Contains(
            "LimitReached",
            ResultHtml.Of(Shop(most: 20).Solve(Worst, new SolveOptions { IterationLimit = 0 }))
        );
    }

    [Fact]
    public void AnInfeasiblePlanCanBeShown()
    {
        var plan = Shop(most: 20).CreatePlan([0]);
        Assert.Contains("zero", ResultHtml.Of(plan));
        Assert.Contains(
            "only the feasible",
            ResultHtml.Of(
                plan.Evaluate([
                    [3],
                ])
            )
        );
        Assert.Contains("∞", ResultHtml.Of(plan.Assess(Worst)));
    }

    [Fact]
    public void ALargeModelIsCutShort()
    {
        var model = new TwoStageModel();
        var x = model.FirstStage.Binary("x", 500);
        model.Add(100, i => x.Sum() >= i);
        var html = ModelHtml.Of(model);
        Assert.Contains("The first 12 of 100 constraints", html);
        Assert.Contains("No objective", html);
        Assert.InRange(html.Length, 0, 5000);
    }

    [Fact]
    public void ALiveSolveIsASolveAndReportsProgress()
    {
        var seen = 0;
        var solution = Shop(most: 20).SolveLive(Worst, new SolveOptions { Progress = _ => seen++ });
        Assert.Equal(20, solution.Objective, 6);
        Assert.Equal(solution.Iterations.Count, seen);
        Assert.NotNull(Charts.Bounds(solution.Iterations));
    }

    [Fact]
    public void PresetsAreNamedAsInThePalette() =>
        Assert.Equal(
            ["Default", "C&CG-DRO", "Benders-DRO", "Basic C&CG", "Basic Benders"],
            new[]
            {
                Algorithm.Default,
                Algorithm.CcgDro,
                Algorithm.BendersDro,
                Algorithm.BasicCcg,
                Algorithm.BasicBenders,
            }.Select(LiveRuns.MethodName)
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnInterruptedTableKeepsItsFinishedRows(bool throws)
    {
        using var interrupt = new CancellationTokenSource();
        using var live = new LiveDisplay();
        var rows = Enumerable
            .Range(1, 5)
            .Select(number =>
            {
                if (number == 3)
                    interrupt.Cancel();
                if (throws)
                    interrupt.Token.ThrowIfCancellationRequested();
                return new { number };
            });
        Assert.Equal([1, 2], LiveRuns.Collect(rows, [], live, interrupt.Token).Select(row => row.number));
    }

    private static TwoStageModel Shop(double most)
    {
        var model = new TwoStageModel();
        var (stock, sold) = (model.FirstStage.Continuous("<b>stock", upper: most), model.Recourse.Continuous("sold"));
        model.Add(sold >= model.Uncertain("demand"), "<b>demand");
        model.Add(sold <= stock, "shelf");
        model.Minimize(stock + sold);
        return model;
    }
}
