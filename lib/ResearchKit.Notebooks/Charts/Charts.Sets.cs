using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    private static readonly string[] SpaceSymbols = ["circle", "square", "diamond"];

    /// <summary>
    /// Groups of points in two or three dimensions, each with the polytopes of its set if it has one.
    /// </summary>
    /// <param name="axisTitles">The name and unit of each coordinate.</param>
    /// <param name="groups">Such as the classes of labelled data.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Sets(
        IReadOnlyList<string> axisTitles,
        IEnumerable<(string Name, double[][] Points, UncertaintySet? Set)> groups,
        string? title = null
    )
    {
        ArgumentNullException.ThrowIfNull(axisTitles);
        var (all, dimension) = (groups.ToArray(), axisTitles.Count);
        if (dimension is not (2 or 3))
            throw new ArgumentException(
                $"There are {dimension} axis titles, but only 2 or 3 dimensions can be drawn.",
                nameof(axisTitles)
            );
        if (
            all.FirstOrDefault(group =>
                (group.Set?.Dimension ?? dimension) != dimension || group.Points.Any(point => point.Length != dimension)
            ).Name is
            { } other
        )
            throw new ArgumentException(
                $"The group '{other}' does not have the {dimension} dimensions of the axis titles.",
                nameof(groups)
            );

        var traces = all.Zip(Palette.For(all.Select(group => group.Name)))
            .SelectMany(
                (each, index) =>
                {
                    var (name, color, legendgroup) = (Text(each.First.Name), each.Second, $"group {index}");

                    // A trace without points would have no entry in the legend.
                    double[][] points = each.First.Points is []
                        ?
                        [
                            [double.NaN, double.NaN, double.NaN],
                        ]
                        : each.First.Points;
                    var hulls = (each.First.Set?.Vertices() ?? []).Select(vertices =>
                        dimension == 2
                            ? Polygon(vertices, name, color, legendgroup)
                            : Polytope(vertices, name, color, legendgroup)
                    );
                    return hulls.Append(
                        dimension == 2
                            ? Trace(
                                "scatter",
                                new
                                {
                                    name,
                                    legendgroup,
                                    x = Coordinate(points, 0),
                                    y = Coordinate(points, 1),
                                    mode = "markers",
                                    marker = new
                                    {
                                        color,
                                        size = 5,
                                        symbol = Symbols[index % Symbols.Length],
                                    },
                                }
                            )
                            : Trace(
                                "scatter3d",
                                new
                                {
                                    name,
                                    legendgroup,
                                    x = Coordinate(points, 0),
                                    y = Coordinate(points, 1),
                                    z = Coordinate(points, 2),
                                    mode = "markers",
                                    marker = new
                                    {
                                        color,
                                        size = 2,
                                        symbol = SpaceSymbols[index % SpaceSymbols.Length],
                                    },
                                }
                            )
                    );
                }
            );
        object InSpace(int k) =>
            new
            {
                title = new { text = Text(axisTitles[k]) },
                gridcolor = "#d0d0d0",
                zeroline = false,
                tickfont = new { size = 11 },
            };
        return dimension == 2
            ? Chart(traces, title, Axis(axisTitles[0]), Axis(axisTitles[1]))
            : WithoutAxes(
                traces,
                title,
                new
                {
                    height = 560,
                    legend = new
                    {
                        itemsizing = "constant",
                        orientation = "h",
                        y = 1,
                        yanchor = "bottom",
                    },
                    scene = new
                    {
                        xaxis = InSpace(0),
                        yaxis = InSpace(1),
                        zaxis = InSpace(2),
                        aspectmode = "cube",
                        camera = new
                        {
                            eye = new
                            {
                                x = 1.05,
                                y = -1.6,
                                z = 0.55,
                            },
                            center = new { z = -0.17 },
                        },
                    },
                }
            );
    }

    private static double?[] Coordinate(IEnumerable<double[]> points, int k) =>
        Values(points.Select(point => point[k]));

    private static Trace Polytope(double[][] vertices, string name, string color, string legendgroup) =>
        Trace(
            "mesh3d",
            new
            {
                name,
                legendgroup,
                color,
                x = Coordinate(vertices, 0),
                y = Coordinate(vertices, 1),
                z = Coordinate(vertices, 2),
                alphahull = 0,
                opacity = 0.3,
                flatshading = true,
                hoverinfo = "skip",
            }
        );

    private static Trace Polygon(double[][] vertices, string name, string color, string legendgroup)
    {
        double[][] sorted = [.. vertices.OrderBy(point => point[0]).ThenBy(point => point[1])];
        double[][] ring = [.. LeftTurns(sorted), .. LeftTurns(Enumerable.Reverse(sorted))];
        return Trace(
            "scatter",
            new
            {
                name,
                legendgroup,
                showlegend = false,
                x = Coordinate(ring, 0),
                y = Coordinate(ring, 1),
                mode = "lines",
                fill = "toself",
                fillcolor = color + "33",
                line = new { color, width = 1.5 },
            }
        );
    }

    /// <summary>Half of the convex hull of sorted points, by Andrew's monotone chain.</summary>
    private static List<double[]> LeftTurns(IEnumerable<double[]> sorted)
    {
        List<double[]> chain = [];
        foreach (var next in sorted)
        {
            while (
                chain is [.., var from, var via]
                && (via[0] - from[0]) * (next[1] - from[1]) <= (via[1] - from[1]) * (next[0] - from[0])
            )
                chain.RemoveAt(chain.Count - 1);
            chain.Add(next);
        }

        return chain;
    }
}
