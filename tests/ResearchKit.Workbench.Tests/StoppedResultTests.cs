using System.Text.Json.Nodes;
using Plotly.NET;

namespace ResearchKit.Workbench.Tests;

public class StoppedResultTests
{
    private static readonly Criterion Worst = Criterion.WorstCase(UncertaintySet.Budget([10, 10], [8, 8], 1));
    private static readonly SolveOptions OneIteration = new() { Algorithm = Algorithm.BasicCcg, IterationLimit = 1 };

    [Fact]
    public void AStoppedSolveSaysSoWhereverItIsShown()
    {
        var solution = Shops().Solve(Worst, OneIteration);
        var gap = 100 * (solution.UpperBound - solution.LowerBound) / solution.UpperBound;
        Assert.InRange(gap, 10, 99);
        var expected = FormattableString.Invariant($"Stopped early (LimitReached) with a gap of {gap:F1}");
        Assert.All(Displays(solution), shown => Assert.Contains(expected.TrimEnd('0').TrimEnd('.'), shown));
        Assert.Contains("The limit of 1 iterations", MarkdownTable.Of(solution.ToDataFrame()));
    }

    [Fact]
    public void AFinishedSolveHasNoSuchNote() =>
        Assert.All(Displays(Shops().Solve(Worst)), shown => Assert.DoesNotMatch("Stopped|Not finished", shown));

    [Fact]
    public void TheBoundsOfASolveUnderWayAreNotFinished()
    {
        using var run = Shops().Decompose(Worst, new SolveOptions { Algorithm = Algorithm.BasicCcg });
        run.Step();
        Assert.StartsWith("Not finished", Title(Charts.Bounds(run.Solution.Iterations)));
        Assert.Null(Title(Charts.Bounds(run.Finish().Iterations)));
    }

    [Fact]
    public void ALiveSolveEndsOnAChartThatSaysItWasStopped()
    {
        object last = null;
        using var run = Shops().Decompose(Worst, OneIteration);
        using (var live = new LiveDisplay((frame, _) => last = frame, TimeSpan.Zero))
            LiveRuns.Follow(run, live, "Default", "Cost");
        Assert.StartsWith("Stopped early", Title((GenericChart)last));
    }

    [Fact]
    public void AComparisonCountsWhatWasCutShort()
    {
        using var interrupt = new CancellationTokenSource();
        var options = new ComparisonOptions
        {
            Folds = 2,
            Solve = OneIteration,
            Progress = _ => interrupt.Cancel(),
        };
        double[][] days =
        [
            [8, 12],
            [12, 9],
        ];
        Method[] methods = [new("Robust", _ => Worst), Method.Box(), Method.Budget()];
        var comparison = Shops().Compare(days, days, methods, options, interrupt.Token);
        string[] displays =
        [
            ComparisonHtml.Of(comparison),
            LatexTable.Of(comparison.ToDataFrame()),
            Title(Charts.Frontier(comparison, title: "Shops")),
        ];
        Assert.All(displays, shown =>
            Assert.Contains("Interrupted after 1 of 3 methods; 1 of 1 solve stopped early", shown)
        );
        Assert.Contains("not proved optimal", ComparisonHtml.Of(comparison.Best));
    }

    [Theory]
    [InlineData(1, "Interrupted after 0 of 3 rows.|Three cases.")]
    [InlineData(3, "Interrupted after 2 of 3 rows.|Three cases.")]
    [InlineData(4, "Three cases.")]
    public void AnInterruptedTableSaysSoAndSoDoesAFrameOfItsRows(int interruptedRow, string note)
    {
        using var interrupt = new CancellationTokenSource();
        int Compute(int number)
        {
            if (number == interruptedRow)
                interrupt.Cancel();
            return number;
        }

        object last = null;
        using var live = new LiveDisplay((frame, _) => last = frame, TimeSpan.Zero);
        var lazy = Enumerable.Range(1, 3).Select(number => new { Value = Compute(number) });
        var rows = LiveRuns.Collect(lazy, [], live, interrupt.Token, "Three cases.");
        Assert.Equal(note.Split('|'), FrameNotes.Paragraphs((Microsoft.Data.Analysis.DataFrame)last));
        Assert.Equal(note.Split('|'), FrameNotes.Paragraphs(rows.ToDataFrame()));
    }

    [Fact]
    public void ResultsConvertToTheirTables()
    {
        // Each shop stocks its largest demand, 18, at 1 a unit.
        var solution = Shops().Solve(Worst);
        Assert.Equal(36, (double)solution.ToDataFrame()["Objective"][0], 6);
        Assert.Equal(["stock[Oslo]", "stock[Bergen]"], solution.Plan.ToDataFrame()["Variable"].Cast<string>());
        Assert.Equal(
            36 + 5,
            (double)
                solution
                    .Plan.Evaluate([
                        [20, 0],
                        [0, 0],
                    ])
                    .ToDataFrame()["Mean"][0],
            6
        );
    }

    private static string[] Displays(Solution solution) =>
        [
            ResultHtml.Of(solution),
            ResultHtml.Of(solution.Plan),
            solution.Plan.ToString(),
            MarkdownTable.Of(solution.Plan.ToDataFrame()),
            Title(Charts.Bounds(solution.Iterations, title: "Shops")),
        ];

    private static string Title(GenericChart chart) =>
        (string)JsonNode.Parse(ChartHtml.Json(chart))["layout"]["title"]?["text"];

    private static TwoStageModel Shops()
    {
        string[] towns = ["Oslo", "Bergen"];
        var model = new TwoStageModel();
        var stock = model.FirstStage.Continuous("stock", towns);
        var missing = model.Recourse.Continuous("missing", towns);
        var demand = model.Uncertain("demand", towns);
        model.Add(2, i => stock[i] + missing[i] >= demand[i]);
        model.Minimize(stock.Sum() + (5 * missing.Sum()));
        return model;
    }
}
