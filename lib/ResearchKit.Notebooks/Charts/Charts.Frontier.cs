using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>
    /// Mean against tail on the test data. Each method is a line through the values of its parameter, with a large
    /// marker at the one that cross-validation chose. A plan that is sometimes infeasible is hollow and labelled with
    /// that share, and a method without a choice says so in the legend. The title counts what was cut short.
    /// </summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="quantity">The objective's name and unit; by default "cost", or "profit" when maximising.</param>
    /// <param name="zoom">Whether the axes span only the frontier and the chosen plans.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Frontier(
        Comparison comparison,
        string? quantity = null,
        bool zoom = false,
        string? title = null
    )
    {
        ArgumentNullException.ThrowIfNull(comparison);
        quantity ??= comparison.IsMaximization ? "profit" : "cost";
        var (frontier, colours) = (
            comparison.Frontier,
            Palette.For(comparison.Methods.Select(result => result.Method.Name))
        );
        var edge = Trace(
            "scatter",
            new
            {
                name = frontier.Count > 0 ? "Frontier" : "No plan is always feasible",
                x = Coordinates(frontier, TestMean),
                y = Coordinates(frontier, TestTail),
                mode = "lines",
                hoverinfo = "skip",
                line = new { color = "#dcdcdc", width = 9 },
            }
        );

        var key = Trace(
            "scatter",
            new
            {
                name = "Hollow: infeasible in that share",
                showlegend = comparison
                    .Methods.SelectMany(result => result.Trials)
                    .Any(trial => trial.Test is { ShareInfeasible: > 0 }),
                x = Coordinates([], TestMean),
                y = Coordinates([], TestTail),
                mode = "markers",
                marker = new { color = "#777", symbol = "circle-open" },
            }
        );

        MethodTrial[] focus =
        [
            .. frontier,
            .. comparison.Methods.Select(result => result.Chosen).OfType<MethodTrial>(),
        ];
        object? Span(Func<MethodTrial, double> coordinate) =>
            zoom
            && focus.Select(coordinate).Where(double.IsFinite).Order().ToArray() is [var least, .., var most]
            && least < most
                ? new { range = new[] { least - (0.08 * (most - least)), most + (0.08 * (most - least)) } }
                : null;
        return Chart(
            [
                edge,
                .. comparison.Methods.SelectMany((result, index) => MethodTraces(result, colours[index], index)),
                key,
            ],
            Noted(title, comparison.Shortfall),
            Axis($"Mean {quantity} on the test data", attributes: Span(TestMean)),
            Axis(
                $"Tail {quantity}: mean of the worst {TableHtml.Cell(100 * (1 - comparison.Options.TailLevel))}%",
                attributes: Span(TestTail)
            ),
            new { legend = new { tracegroupgap = 0 } }
        );
    }

    private static double TestMean(MethodTrial trial) => trial.Test?.Mean ?? double.NaN;

    private static double TestTail(MethodTrial trial) => trial.TestTail;

    // A trace without points would lose its place in the legend.
    private static double?[] Coordinates(IEnumerable<MethodTrial> trials, Func<MethodTrial, double> coordinate) =>
        Values(trials.Select(coordinate).DefaultIfEmpty(double.NaN));

    private static Trace[] MethodTraces(MethodResult result, string color, int index)
    {
        string[] shapes =
        [
            "circle",
            "square",
            "diamond",
            "triangle-up",
            "triangle-down",
            "cross",
            "star",
            "pentagon",
            "x",
            "hexagram",
            "bowtie",
        ];
        var shape = shapes[index % shapes.Length];
        var name = result.Chosen switch
        {
            null => $"{result.Method.Name} ({ComparisonFrames.WhyNoChoice(result)})",
            { Test: null } chosen => $"{chosen} (not tested)",
            { Test.ShareInfeasible: 1 } chosen => $"{chosen} (always infeasible)",
            { Solution.Status: not SolveStatus.Optimal and var status } chosen => $"{chosen} ({status})",
            var chosen => chosen.ToString(),
        };
        Trace Marks(MethodTrial[] trials, bool isChoice) =>
            Trace(
                "scatter",
                new
                {
                    name = Text(name),
                    legendgroup = $"method {index}",
                    showlegend = isChoice,
                    x = Coordinates(trials, TestMean),
                    y = Coordinates(trials, TestTail),
                    mode = isChoice ? "markers" : "lines+markers+text",
                    text = Array.ConvertAll(trials, trial =>
                        trial.Test is { ShareInfeasible: > 0 and var share }
                            ? $"{TableHtml.Cell(Math.Ceiling((1000 * share) - 1e-9) / 10)}%"
                            : ""
                    ),
                    textposition = "top center",
                    textfont = new { color, size = 10 },
                    hovertext = Array.ConvertAll(trials, trial => Text($"{trial} ({trial.Solution?.Status})")),
                    hoverinfo = "text+x+y",
                    line = new { color, width = 1 },
                    marker = new
                    {
                        color,
                        size = isChoice ? 13 : 6,
                        symbol = trials
                            .Select(trial => trial.Test is { ShareInfeasible: > 0 } ? $"{shape}-open" : shape)
                            .DefaultIfEmpty(shape)
                            .ToArray(),
                    },
                }
            );
        return
        [
            Marks([.. result.Trials], isChoice: false),
            Marks(result.Chosen is { } choice ? [choice] : [], isChoice: true),
        ];
    }
}
