using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>
    /// Regions shaded by a value, under labelled points and flows between them. It uses no tiles, so it draws offline.
    /// </summary>
    /// <param name="valueTitle">The name and unit of the regions' values.</param>
    /// <param name="regions">Each region's outline and value.</param>
    /// <param name="points">The places; a marker's area is its size, in the same scale on every such map.</param>
    /// <param name="flows">Lines whose width grows with the root of their amount.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Regions(
        string valueTitle,
        IEnumerable<(IEnumerable<(double Longitude, double Latitude)> Outline, double Value)> regions,
        IEnumerable<MapPoint> points,
        IEnumerable<(MapPoint From, MapPoint To, double Amount)>? flows = null,
        string? title = null
    )
    {
        const int Steps = 12;
        var (areas, places, links) = (regions.ToArray(), points.ToArray(), (flows ?? []).ToArray());
        if (areas.Length == 0 || areas.Any(area => !double.IsFinite(area.Value)))
            throw new ArgumentException("A map needs regions, each with a finite value.", nameof(regions));
        if (
            places
                .Select(place => place.Size)
                .Concat(links.Select(link => link.Amount))
                .Any(size => !(size >= 0 && double.IsFinite(size)))
        )
            throw new ArgumentException(
                "The sizes of points and the amounts of flows must be finite and not negative."
            );
        var (least, most) = (areas.Min(area => area.Value), areas.Max(area => area.Value));
        static string Green(double share)
        {
            double Mix(double pale, double full) => double.Lerp(pale, full, share);
            return FormattableString.Invariant($"rgb({Mix(252, 116):F0},{Mix(252, 186):F0},{Mix(240, 128):F0})");
        }

        var land = areas
            .GroupBy(area => most > least ? Math.Round(Steps * (area.Value - least) / (most - least)) / Steps : 0)
            .Select(shade =>
            {
                var trace = Paths(
                    shade.Select(area => area.Outline.Concat(area.Outline.Take(1))),
                    "#aaa",
                    0.5,
                    fill: "toself"
                );
                trace.SetProperty("fillcolor", Green(shade.Key));
                return trace;
            });
        var colourBar = Trace(
            "scatter",
            new
            {
                x = new double?[] { null },
                y = new double?[] { null },
                mode = "markers",
                showlegend = false,
                marker = new
                {
                    color = new[] { least },
                    cmin = least,
                    cmax = most,
                    colorscale = Shades(Green(0), Green(1)),
                    colorbar = new { title = new { text = Text(valueTitle), side = "right" }, thickness = 14 },
                },
            }
        );
        var routes = links.Select(link =>
            Paths(
                [new[] { link.From, link.To }.Select(end => (end.Longitude, end.Latitude))],
                "rgba(213,94,0,0.55)",
                0.6 + (6 * Math.Sqrt(link.Amount / Math.Max(links.Max(each => each.Amount), double.Epsilon))),
                fill: "none"
            )
        );
        var groups = places.GroupBy(place => place.Group).ToArray();
        var markers = groups
            .Zip(Palette.For(groups.Select(group => group.Key)))
            .Select(
                (group, index) =>
                    Trace(
                        "scatter",
                        new
                        {
                            name = Text(group.First.Key),
                            mode = "markers+text",
                            x = Values(group.First.Select(place => place.Longitude)),
                            y = Values(group.First.Select(place => place.Latitude)),
                            text = group.First.Select(place => Text(place.Label)).ToArray(),
                            textposition = MapLabels
                                .Place(places)
                                .Where((_, at) => places[at].Group == group.First.Key)
                                .ToArray(),
                            textfont = new { size = 11 },
                            marker = new
                            {
                                color = group.Second,
                                symbol = Symbols[index % Symbols.Length],
                                size = group.First.Select(place => Math.Max(5, Math.Sqrt(place.Size))).ToArray(),
                            },
                        }
                    )
            );
        var stretch =
            1
            / Math.Cos(
                double.DegreesToRadians(areas.SelectMany(area => area.Outline).Average(corner => corner.Latitude))
            );
        return Chart(
            [.. land, colourBar, .. routes, .. markers],
            title,
            Axis("Longitude (°E)", attributes: new { showgrid = false }),
            Axis(
                "Latitude (°N)",
                attributes: new
                {
                    showgrid = false,
                    scaleanchor = "x",
                    scaleratio = stretch,
                }
            ),
            new
            {
                width = 560,
                height = 700,
                legend = new
                {
                    orientation = "h",
                    y = -0.1,
                    itemsizing = "constant",
                },
            }
        );
    }
}
