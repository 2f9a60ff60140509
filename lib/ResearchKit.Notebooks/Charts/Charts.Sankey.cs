using Plotly.NET;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>
    /// Flows between named nodes, as bands whose width is the amount. Sources, sinks and the nodes between differ in
    /// colour.
    /// </summary>
    /// <param name="flows">The flows. Those of amount zero are left out.</param>
    /// <param name="unit">The unit of the amounts.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Sankey(
        IEnumerable<(string From, string To, double Amount)> flows,
        string unit,
        string? title = null
    )
    {
        var all = flows.Where(flow => flow.Amount != 0).ToArray();
        if (all.Length == 0)
            throw new ArgumentException("There is no flow to draw.", nameof(flows));
        if (all.FirstOrDefault(flow => !(flow.Amount > 0 && double.IsFinite(flow.Amount))) is { From: not null } bad)
            throw new ArgumentException(
                $"The flow from '{bad.From}' to '{bad.To}' is {bad.Amount}, but must be finite and not negative.",
                nameof(flows)
            );
        List<string> nodes = [.. all.SelectMany(flow => new[] { flow.From, flow.To }).Distinct()];
        var colours = Palette.For(["Source", "Sink"]);
        string ColourOf(string node) =>
            all.All(flow => flow.To != node) ? colours[0]
            : all.All(flow => flow.From != node) ? colours[1]
            : "#999999";
        var trace = Trace(
            "sankey",
            new
            {
                valuesuffix = " " + Text(unit),
                textfont = new { size = 12 },
                node = new
                {
                    label = nodes.Select(Text).ToArray(),
                    color = nodes.Select(ColourOf).ToArray(),
                    pad = 14,
                    thickness = 12,
                    line = new { width = 0 },
                },
                link = new
                {
                    source = all.Select(flow => nodes.IndexOf(flow.From)).ToArray(),
                    target = all.Select(flow => nodes.IndexOf(flow.To)).ToArray(),
                    value = all.Select(flow => flow.Amount).ToArray(),
                    color = "rgba(120,120,120,0.22)",
                },
            }
        );
        var isLarge = nodes.Count > 15;
        return WithoutAxes(
            [trace],
            title,
            new
            {
                width = isLarge ? 1000 : Width,
                height = isLarge ? 640 : Height,
                showlegend = false,
            }
        );
    }
}
