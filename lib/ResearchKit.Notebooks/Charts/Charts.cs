using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

/// <summary>
/// One-line charts with titled axes and one colour a method. Each returns a Plotly.NET chart that can be styled
/// further.
/// </summary>
public static partial class Charts
{
    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "x", "triangle-down"];

    /// <summary>Lines; with <paramref name="steps"/>, each value holds until the next.</summary>
    public static GenericChart Lines(
        string xTitle,
        string yTitle,
        IEnumerable<Series> series,
        string? title = null,
        bool steps = false,
        bool markers = false,
        bool logX = false,
        bool logY = false
    ) => Points(xTitle, yTitle, [.. series], title, markers ? "lines+markers" : "lines", steps, logX, logY);

    /// <summary>Points, with one marker shape a series.</summary>
    public static GenericChart Scatter(
        string xTitle,
        string yTitle,
        IEnumerable<Series> series,
        string? title = null,
        bool logX = false,
        bool logY = false
    ) => Points(xTitle, yTitle, [.. series], title, "markers", steps: false, logX, logY);

    /// <summary>Grouped bars: each series has one value a category.</summary>
    public static GenericChart Bars(
        string xTitle,
        string yTitle,
        IEnumerable<string> categories,
        IEnumerable<(string Name, IEnumerable<double> Values)> series,
        string? title = null,
        bool logY = false
    )
    {
        var x = Categories(categories);
        var groups = Coloured(series).ToArray();
        var traces = groups.Select(each =>
            each.Values.Length == x.Length
                ? Trace(
                    "bar",
                    new
                    {
                        name = each.Label,
                        x,
                        y = Values(each.Values),
                        marker = new { color = each.Colour },
                    }
                )
                : throw new ArgumentException(
                    $"Series '{each.Name}' has {each.Values.Length} values for {x.Length} categories."
                )
        );
        return Chart(
            traces,
            title,
            Axis(xTitle, "category"),
            NumberAxis(yTitle, logY, groups.SelectMany(each => each.Values), startsAtZero: true),
            new { barmode = "group" }
        );
    }

    /// <summary>Overlaid histograms on shared bins, in percent of each sample.</summary>
    public static GenericChart Histogram(
        string xTitle,
        IEnumerable<(string Name, IEnumerable<double> Values)> samples,
        string? title = null
    )
    {
        var traces = Samples(samples)
            .Select(each =>
                Trace(
                    "histogram",
                    new
                    {
                        name = each.Label,
                        x = each.Values,
                        histnorm = "percent",
                        nbinsx = 60,
                        opacity = 0.6,
                        marker = new { color = each.Colour },
                    }
                )
            );
        return Chart(traces, title, Axis(xTitle), Axis("Share of sample (%)"), new { barmode = "overlay" });
    }

    /// <summary>One box a sample: quartiles, whiskers to the extremes, and the mean as a dashed line.</summary>
    public static GenericChart BoxPlot(
        string xTitle,
        string yTitle,
        IEnumerable<(string Name, IEnumerable<double> Values)> samples,
        string? title = null
    )
    {
        var traces = Samples(samples)
            .Select(each =>
                Trace(
                    "box",
                    new
                    {
                        name = each.Label,
                        y = each.Values,
                        boxmean = true,
                        boxpoints = false,
                        marker = new { color = each.Colour },
                    }
                )
            );
        return Chart(traces, title, Axis(xTitle, "category"), Axis(yTitle), new { showlegend = false });
    }

    /// <summary>
    /// Empirical distribution functions. A sample with infinite values (infeasible or unsolved cases) stays below 1.
    /// </summary>
    public static GenericChart Ecdf(
        string xTitle,
        IEnumerable<(string Name, IEnumerable<double> Values)> samples,
        string? title = null,
        bool logX = false
    ) =>
        Lines(
            xTitle,
            "Share at or below",
            Coloured(samples)
                .Select(each =>
                {
                    if (each.Values.Length == 0 || each.Values.Any(double.IsNaN))
                        throw new ArgumentException($"Sample '{each.Name}' is empty or holds NaN.");
                    double[] sorted = [.. each.Values.Order()];
                    return new Series(
                        each.Name,
                        sorted.Prepend(sorted[0]),
                        Enumerable.Range(0, sorted.Length + 1).Select(rank => (double)rank / sorted.Length)
                    );
                }),
            title,
            steps: true,
            logX: logX
        );

    /// <summary>A matrix as colours; <c>values[row][column]</c>, with the first row on top.</summary>
    public static GenericChart Heatmap(
        string xTitle,
        string yTitle,
        string valueTitle,
        IEnumerable<string> columns,
        IEnumerable<string> rows,
        IEnumerable<IEnumerable<double>> values,
        string? title = null
    )
    {
        var (x, y, z) = (Categories(columns), Categories(rows), values.Select(Values).ToArray());
        if (z.Length != y.Length || z.Any(row => row.Length != x.Length))
            throw new ArgumentException(
                $"The heatmap's labels call for {y.Length} rows of {x.Length} values each.",
                nameof(values)
            );
        var trace = Trace(
            "heatmap",
            new
            {
                x,
                y,
                z,
                colorscale = "Viridis",
                colorbar = new { title = new { text = Text(valueTitle), side = "right" } },
            }
        );
        return Chart(
            [trace],
            title,
            Axis(xTitle, "category"),
            Axis(yTitle, "category", new { autorange = "reversed" }),
            new { showlegend = false }
        );
    }

    private static GenericChart Points(
        string xTitle,
        string yTitle,
        Series[] series,
        string? title,
        string mode,
        bool steps,
        bool logX,
        bool logY
    )
    {
        var colours = Palette.For(series.Select(each => each.Name));
        var traces = series.Select(
            (each, index) =>
                Trace(
                    "scatter",
                    new
                    {
                        name = Text(each.Name),
                        x = Values(each.X),
                        y = Values(each.Y),
                        mode = each.X.Length == 1 ? "markers" : mode,
                        line = new
                        {
                            color = colours[index],
                            shape = steps ? "hv" : "linear",
                            dash = each.Dashed ? "dash" : "solid",
                        },
                        marker = new
                        {
                            color = colours[index],
                            size = each.X.Length > 200 ? 4 : 8,
                            symbol = Symbols[index % Symbols.Length],
                        },
                    }
                )
        );
        return Chart(
            traces,
            title,
            NumberAxis(xTitle, logX, series.SelectMany(each => each.X)),
            NumberAxis(yTitle, logY, series.SelectMany(each => each.Y))
        );
    }

    private static LinearAxis NumberAxis(string title, bool log, IEnumerable<double> values, bool startsAtZero = false)
    {
        // Iterations and counts have no halves, which plotly.js would tick on a short axis.
        double[] all = startsAtZero && !log ? [0, .. values] : [.. values];
        if (!log)
            return Axis(
                title,
                attributes: all.Length > 0 && all.All(double.IsInteger) && all.Max() - all.Min() <= 8
                    ? new { dtick = 1 }
                    : null
            );

        // Over several decades it would label the ticks in between with a bare 2 and 5.
        var powers = all.Select(Math.Log10).Where(double.IsFinite).DefaultIfEmpty().ToArray();
        return Axis(title, "log", powers.Max() - powers.Min() is >= 2 and <= 10 ? new { dtick = 1 } : null);
    }

    private static string[] Categories(IEnumerable<string> labels)
    {
        string[] all = [.. labels];
        if (all.GroupBy(label => label).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new ArgumentException(
                $"The label '{twice.Key}' appears twice, so its values would be drawn on top of each other."
            );
        return Array.ConvertAll(all, Text);
    }

    private static IEnumerable<Group> Coloured(IEnumerable<(string Name, IEnumerable<double> Values)> series)
    {
        var all = series.ToArray();
        return all.Zip(Palette.For(all.Select(each => each.Name)), (each, colour) =>
            new Group(each.Name, [.. each.Values], colour)
        );
    }

    // Dropping infinite costs would flatter the plan that has them.
    private static IEnumerable<Group> Samples(IEnumerable<(string Name, IEnumerable<double> Values)> samples) =>
        Coloured(samples)
            .Select(each =>
                each.Values.All(double.IsFinite)
                    ? each
                    : throw new ArgumentException(
                        $"Sample '{each.Name}' holds NaN or infinite values. "
                            + $"Filter them out, or use {nameof(Charts)}.{nameof(Ecdf)}, which shows their share."
                    )
            );

    private sealed record Group(string Name, double[] Values, string Colour)
    {
        public string Label => Text(Name);
    }
}
