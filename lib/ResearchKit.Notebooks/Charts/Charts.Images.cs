using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>Binary images of one size side by side, dark where true, with the first row on top.</summary>
    public static GenericChart Images(
        string xTitle,
        string yTitle,
        IEnumerable<(string Name, bool[][] Rows)> images,
        string? title = null
    )
    {
        const int Gap = 3;
        var all = images.ToArray();
        if (
            all is not [{ Rows: [{ Length: > 0 and var width }, ..] first }, ..]
            || all.Any(image => image.Rows.Length != first.Length || image.Rows.Any(row => row.Length != width))
        )
            throw new ArgumentException(
                "Give at least one image, and all of the same height and width.",
                nameof(images)
            );
        var z = first.Select(
            (_, r) =>
                Values(
                    all.SelectMany(image =>
                            image.Rows[r].Select(pixel => pixel ? 1.0 : 0).Concat(Enumerable.Repeat(double.NaN, Gap))
                        )
                        .SkipLast(Gap)
                )
        );
        var trace = Trace(
            "heatmap",
            new
            {
                z,
                y0 = 1,
                zmin = 0,
                zmax = 1,
                showscale = false,
                hoverinfo = "skip",
                colorscale = new object[][] { [0, "#DDE6F0"], [1, "#332288"] },
            }
        );
        var names = new
        {
            tickvals = all.Select((_, i) => (i * (width + Gap)) + ((width - 1) / 2.0)),
            ticktext = all.Select(image => Text(image.Name)),
            showgrid = false,
            zeroline = false,
        };
        return Chart(
            [trace],
            title,
            Axis(xTitle, "linear", names),
            Axis(
                yTitle,
                "linear",
                new
                {
                    autorange = "reversed",
                    showgrid = false,
                    zeroline = false,
                }
            ),
            new { showlegend = false }
        );
    }
}
