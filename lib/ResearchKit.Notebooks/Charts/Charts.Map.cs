using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>Labelled points and links between them, over polygons. It uses no tiles, so it draws offline.</summary>
    public static GenericChart Map(
        IEnumerable<MapPoint> points,
        IEnumerable<(MapPoint From, MapPoint To)>? links = null,
        IEnumerable<IEnumerable<(double Longitude, double Latitude)>>? outlines = null,
        string? title = null
    )
    {
        MapPoint[] all = [.. points];
        if (all.Length == 0)
            throw new ArgumentException("A map needs at least one point.", nameof(points));
        if (
            Array.Find(all, point =>
                !(Math.Abs(point.Latitude) < 90 && double.IsFinite(point.Longitude + point.Size) && point.Size >= 0)
            ) is
            { } bad
        )
            throw new ArgumentException(
                $"Point '{bad.Label}' needs a latitude within ±90, a finite longitude and a size of 0 or more.",
                nameof(points)
            );

        var land = Paths((outlines ?? []).Select(ring => ring.Concat(ring.Take(1))), "#c4c4c4", 0.7, fill: "toself");
        var routes = Paths(
            (links ?? []).Select(link => new[] { link.From, link.To }.Select(end => (end.Longitude, end.Latitude))),
            "#555",
            1.2,
            fill: "none"
        );
        var largest = Math.Max(all.Max(point => point.Size), double.Epsilon);
        var groups = all.GroupBy(point => point.Group).OrderBy(group => group.Key, StringComparer.Ordinal).ToArray();
        var colours = Palette.For(groups.Select(group => group.Key));
        var markers = groups.Select(
            (group, index) =>
                Trace(
                    "scatter",
                    new
                    {
                        name = Text(group.Key),
                        x = group.Select(point => point.Longitude).ToArray(),
                        y = group.Select(point => point.Latitude).ToArray(),
                        text = group.Select(point => Text(point.Label)).ToArray(),
                        textposition = MapLabels
                            .Place(all)
                            .Where((_, point) => all[point].Group == group.Key)
                            .ToArray(),
                        textfont = new { size = 10 },
                        mode = "markers+text",
                        marker = new
                        {
                            color = colours[index],
                            opacity = 0.9,
                            symbol = Symbols[index % Symbols.Length],
                            size = group.Select(point => Math.Max(4, 18 * Math.Sqrt(point.Size / largest))).ToArray(),
                        },
                    }
                )
        );

        // A degree of longitude shrinks with the cosine of the latitude.
        var scaleratio = 1 / Math.Cos(double.DegreesToRadians(all.Average(point => point.Latitude)));
        return Chart(
            [land, routes, .. markers],
            title,
            Axis("Longitude (°E)", attributes: new { showgrid = false }),
            Axis(
                "Latitude (°N)",
                attributes: new
                {
                    showgrid = false,
                    scaleanchor = "x",
                    scaleratio,
                }
            ),
            new
            {
                height = 500,
                legend = new
                {
                    orientation = "h",
                    x = 0.01,
                    y = 0.01,
                    yanchor = "bottom",
                    itemsizing = "constant",
                },
            }
        );
    }

    private static Trace Paths(
        IEnumerable<IEnumerable<(double Longitude, double Latitude)>> paths,
        string color,
        double width,
        string fill
    )
    {
        var corners = paths.SelectMany(path => path.Append((Longitude: double.NaN, Latitude: double.NaN))).ToArray();
        return Trace(
            "scatter",
            new
            {
                x = Values(corners.Select(corner => corner.Longitude)),
                y = Values(corners.Select(corner => corner.Latitude)),
                mode = "lines",
                line = new { color, width },
                fill,
                fillcolor = "#f4f4f0",
                hoverinfo = "skip",
                showlegend = false,
            }
        );
    }
}
