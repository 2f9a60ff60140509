using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>Reads back what <see cref="ChartHtml"/> wrote into a cell's output.</summary>
internal static partial class ChartOutput
{
    public static bool IsChart(string html) => html.StartsWith($"<div {ChartHtml.Marker}", StringComparison.Ordinal);

    /// <summary>The chart's data and layout, or null if the HTML is something else.</summary>
    public static JsonNode? Figure(string html)
    {
        if (!IsChart(html) || FigureStart().Match(html) is not { Success: true } start)
            return null;
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(html[start.Index..]));
        return JsonNode.Parse(ref reader);
    }

    // The figure follows the chart's id among the arguments of the script that draws it.
    [GeneratedRegex("""(?<=\("chart-[0-9a-f]{32}", )\{""")]
    private static partial Regex FigureStart();
}
