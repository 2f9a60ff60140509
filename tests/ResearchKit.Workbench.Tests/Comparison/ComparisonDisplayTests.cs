using System.Text.Json.Nodes;
using Plotly.NET;
using ResearchKit.Learning;

namespace ResearchKit.Workbench.Tests;

public class ComparisonDisplayTests
{
    private static readonly Method Fixed = new("<b>Fixed", "<i>stock", [6, 8, 20, 30], _ => stock =>
            Criterion.Expectation([
                [stock],
            ]));

    [Fact]
    public void TablesShowEveryMethodAndKeepNamesAsText()
    {
        var comparison = Compare(maximise: false);
        var html = ComparisonHtml.Of(comparison);
        Assert.All(
            [
                ">Refused<",
                "needs labels",
                ">Infeasible<",
                "Infeasible in test (%)",
                ">25<",
                "only the feasible",
                "lower is better",
            ],
            text => Assert.Contains(text, html)
        );
        string[] pages =
        [
            html,
            ComparisonHtml.Of(comparison.Methods[0]),
            ComparisonHtml.Of(comparison.Best),
            ComparisonHtml.Of(comparison.Frontier),
        ];
        Assert.All(pages, page => Assert.Contains("&lt;b&gt;Fixed", page));
        Assert.All([.. pages, ChartHtml.Json(Charts.Frontier(comparison))], page =>
            Assert.DoesNotMatch(@"(<|\\u003[cC])[bi](>|\\u003[eE])", page)
        );
        Assert.DoesNotContain("Infeasible in", pages[^1]);
        Assert.Contains("Nothing was chosen", ComparisonHtml.Of(comparison["DDSRO"]));
    }

    [Theory]
    [InlineData(1, "cost")]
    [InlineData(-1, "profit")]
    public void TheChartMarksInfeasiblePlansAndListsMethodsWithoutOne(int sign, string quantity)
    {
        var chart = Figure(Charts.Frontier(Compare(maximise: sign < 0)));
        var traces = chart["data"].AsArray();
        Assert.Equal([sign * 20.0], traces[0]["x"].AsArray().Select(value => (double)value));
        Assert.Equal(
            [sign * 6.0, sign * 8, sign * 20, sign * 30],
            traces[1]["y"].AsArray().Select(value => (double)value)
        );
        Assert.Equal(["75%", "25%", "", ""], traces[1]["text"].AsArray().Select(value => (string)value));
        Assert.Equal(
            [true, true, false, false],
            traces[1]
                ["marker"]["symbol"]
                .AsArray()
                .Select(value => ((string)value).EndsWith("-open", StringComparison.Ordinal))
        );
        Assert.Equal([sign * 8.0], traces[2]["x"].AsArray().Select(value => (double)value));
        Assert.Equal(
            ["DDSRO (Refused)", "Too much (Infeasible)"],
            [(string)traces[4]["name"], (string)traces[6]["name"]]
        );
        Assert.True((bool)traces[^1]["showlegend"]);
        Assert.Contains(quantity, (string)chart["layout"]["xaxis"]["title"]["text"]);
    }

    [Fact]
    public void ZoomingLeavesOutPlansThatAreNeitherChosenNorOnTheFrontier()
    {
        var range = Figure(Charts.Frontier(Compare(maximise: false), zoom: true))["layout"]["xaxis"]["range"];
        Assert.Equal([8, 20], Fixed.Values.Where(cost => cost > (double)range[0] && cost < (double)range[1]));
    }

    [Fact]
    public void ACancelledComparisonCanBeShown()
    {
        var comparison = Stock(maximise: false)
            .Compare(
                [
                    [1],
                    [2],
                ],
                [
                    [3],
                ],
                [Method.Box()],
                new() { Folds = 2 },
                new CancellationToken(canceled: true)
            );
        Assert.Contains(">Cancelled<", ComparisonHtml.Of(comparison));
        Assert.Contains("Cancelled", ComparisonHtml.Of(comparison["Box"]));
        Assert.Contains("Box (Cancelled)", ChartHtml.Json(Charts.Frontier(comparison, zoom: true)));
    }

    [Fact]
    public void TheTenMethodsHaveTenColours() =>
        Assert.Equal(
            10,
            Palette.For([.. Method.Standard.Select(method => method.Name), Agro.Method().Name]).Distinct().Count()
        );

    [Fact]
    public void AnInfiniteValueOfInformationIsExplained()
    {
        var html = ComparisonHtml.Of(
            Stock(maximise: false)
                .ValueOfInformation([
                    [10],
                    [30],
                ])
        );
        Assert.All([">∞<", ">10<", "ended as Infeasible"], text => Assert.Contains(text, html));
    }

    [Fact]
    public void AgroGrowsWithItsRadiusFromTheMiddleOfTheDataAndStaysNonNegative()
    {
        // The recourse is infeasible for a negative demand, and the worst profit is that of the least demand.
        var (model, random) = (new TwoStageModel(), new Random(1));
        var sold = model.Recourse.Continuous("sold");
        model.Add(sold <= model.Uncertain("demand"));
        model.Maximize(sold);
        double[][] points = [.. Enumerable.Range(0, 80).Select(_ => new[] { 10 * random.NextDouble() })];
        var result = model.Compare(
            points,
            [
                [5],
            ],
            [Agro.Method() with { Values = [0, 1, 20] }],
            new() { Folds = 2 }
        )["AGRO"];
        double[] least = [.. result.Trials.Select(trial => trial.Solution.Objective)];
        Assert.All(result.Trials, trial =>
            Assert.Equal(
                (SolveStatus.Heuristic, points.Length),
                (trial.Solution.Status, trial.Validation.Objectives.Count)
            )
        );
        Assert.InRange(least[0], 3, 7);
        Assert.InRange(least[1], 0.1, least[0] - 1);
        Assert.Equal(0, least[2], 6);
    }

    private static JsonNode Figure(GenericChart chart) => JsonNode.Parse(ChartHtml.Json(chart));

    private static Comparison Compare(bool maximise) =>
        Stock(maximise)
            .CompareLive(
                [
                    [2],
                    [3],
                    [5],
                    [7],
                ],
                [
                    [4],
                    [7],
                    [7.5],
                    [10],
                ],
                [Fixed, Method.Ddsro(), new("Too much", _ => Criterion.Expectation([
                            [500],
                        ]))],
                new() { Folds = 2 }
            );

    private static TwoStageModel Stock(bool maximise)
    {
        var model = new TwoStageModel();
        var stock = model.FirstStage.Continuous("stock", upper: 100);
        model.Add(stock >= model.Uncertain("demand"));
        if (maximise)
            model.Maximize(-stock);
        else
            model.Minimize(stock);
        return model;
    }
}
