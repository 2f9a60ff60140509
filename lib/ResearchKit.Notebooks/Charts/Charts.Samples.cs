using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>
    /// Each plan's objective against its estimated risk; with several chance constraints, the largest.
    /// </summary>
    public static GenericChart Replications(
        IEnumerable<Replication> replications,
        string yTitle = "Objective",
        string? title = null
    )
    {
        var plans = replications
            .Where(each => each.Risks.Count > 0)
            .OrderBy(each => each.Number)
            .ToLookup(each => each.IsValidated);
        Series Of(string name, bool passed) =>
            new(
                name,
                plans[passed].Select(each => 100 * each.Risks.Max()),
                plans[passed].Select(each => each.Objective)
            );
        return Scatter(
            "Fresh draws violated (%)",
            yTitle,
            [Of("Passed validation", passed: true), Of("Failed", passed: false)],
            title
        );
    }

    /// <summary>
    /// Contours of a distribution in the plane, from a histogram of many draws, under points and dashed lines.
    /// </summary>
    /// <param name="xTitle">The first coordinate's name and unit.</param>
    /// <param name="yTitle">The second's.</param>
    /// <param name="draws">Tens of thousands of draws; their first two coordinates are used.</param>
    /// <param name="range">What both axes span.</param>
    /// <param name="overlay">Drawn as points, or if dashed as a line.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Density(
        string xTitle,
        string yTitle,
        IReadOnlyCollection<double[]> draws,
        (double From, double To) range,
        IEnumerable<Series>? overlay = null,
        string? title = null
    )
    {
        const int Bins = 26;
        var step = (range.To - range.From) / Bins;
        if (!(step > 0 && double.IsFinite(step)))
            throw new ArgumentException("The range must be finite and ascending.", nameof(range));
        if (draws.Count == 0 || draws.Any(point => point.Length < 2 || !double.IsFinite(point[0] + point[1])))
            throw new ArgumentException("A density needs draws, each of at least two finite values.", nameof(draws));
        var counts = draws
            .CountBy(point => (Math.Floor((point[0] - range.From) / step), Math.Floor((point[1] - range.From) / step)))
            .ToDictionary();
        var bins = Enumerable.Range(0, Bins).ToArray();
        double[] centres = [.. bins.Select(bin => range.From + ((bin + 0.5) * step))];
        var contours = Trace(
            "contour",
            new
            {
                x = centres,
                y = centres,
                z = bins.Select(row =>
                        bins.Select(column => counts.GetValueOrDefault((column, row)) / (draws.Count * step * step))
                            .ToArray()
                    )
                    .ToArray(),
                colorscale = Shades("#ffffff", "#8c8c8c"),
                ncontours = 9,
                line = new { width = 0.4, color = "#999" },
                colorbar = new { title = new { text = "Density", side = "right" } },
            }
        );

        Series[] series = [.. overlay ?? []];
        var traces = series.Zip(Palette.For(series.Select(each => each.Name)), (each, color) => Trace(
                "scatter",
                new
                {
                    name = Text(each.Name),
                    x = Values(each.X),
                    y = Values(each.Y),
                    mode = each.Dashed ? "lines" : "markers",
                    line = new { color = "#000", dash = "dash" },
                    marker = new { color, size = 5 },
                }
            ));
        var span = new { range = new[] { centres[0], centres[^1] } };
        return Chart(
            [contours, .. traces],
            title,
            Axis(xTitle, attributes: span),
            Axis(yTitle, attributes: span),
            new
            {
                width = 560,
                height = 520,
                legend = new { orientation = "h", y = -0.16 },
            }
        );
    }

    private static object[][] Shades(string lightest, string darkest) =>
        [
            [0, lightest],
            [1, darkest],
        ];
}
