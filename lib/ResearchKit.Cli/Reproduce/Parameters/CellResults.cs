using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace ResearchKit.Cli;

/// <summary>
/// What an executed cell shows, in parts that can be compared between runs: each column of a table, each attribute of
/// a chart's traces, and the remaining text. Times, ids, headers, titles and legends are left out.
/// </summary>
internal static partial class CellResults
{
    /// <summary>The text of each part, by its place in the cell.</summary>
    public static Dictionary<string, string> Of(JsonObject cell) =>
        NotebookFile
            .OutputsOf(cell)
            .Where(output => NotebookFile.Text(output["name"]) != "stderr")
            .SelectMany((output, index) => Parts(output).Select(part => (Place: $"{index}/{part.Place}", part.Text)))
            .ToDictionary(part => part.Place, part => TimeOrId().Replace(part.Text, ""));

    private static IEnumerable<(string Place, string Text)> Parts(JsonObject output)
    {
        if (output["data"] is not JsonObject data)
            return [("text", NotebookFile.Text(output["text"]))];
        if (data["text/html"] is not { } html)
            return data.Select(format => (format.Key, NotebookFile.Text(format.Value)));
        return ChartOutput.Figure(NotebookFile.Text(html)) is { } figure
            ? ChartParts(figure)
            : PageParts(NotebookFile.Text(html));
    }

    private static IEnumerable<(string Place, string Text)> PageParts(string html)
    {
        using var page = new HtmlParser().ParseDocument("<body>" + html);
        var tables = page.QuerySelectorAll<IHtmlTableElement>("table").ToArray();
        // The kernel shows an object as a table with tables in it. Each is read without those that it holds.
        foreach (var table in tables)
            table.Remove();
        foreach (var (number, table) in tables.Index())
        {
            var headers = table.Head?.Rows.ElementAtOrDefault(0)?.Cells;
            var columns = table
                .Bodies.SelectMany(body => body.Rows)
                .Where(row => !IsTime(row.Cells.ElementAtOrDefault(0)?.TextContent))
                .SelectMany(row => row.Cells.Index())
                .GroupBy(cell => cell.Index, cell => cell.Item.TextContent);
            foreach (var column in columns)
                if (!IsTime(headers?.ElementAtOrDefault(column.Key)?.TextContent))
                    yield return ($"table {number}/column {column.Key}", string.Join('\n', column));
        }
        yield return ("text", page.Body!.TextContent);
    }

    private static IEnumerable<(string Place, string Text)> ChartParts(JsonNode figure)
    {
        foreach (var (number, trace) in figure["data"]!.AsArray().OfType<JsonObject>().Index())
        foreach (var (attribute, values) in trace)
            if (attribute is not ("name" or "legendgroup") && !IsTime(TitleOf(attribute, trace, figure)))
                yield return ($"trace {number}/{attribute}", values?.ToJsonString() ?? "");
    }

    /// <summary>The title of the axis or colour bar that a trace's attribute is read from.</summary>
    private static string? TitleOf(string attribute, JsonObject trace, JsonNode figure)
    {
        // A trace on the axis "y2" is described by the layout's "yaxis2".
        var axisNumber = NotebookFile.Text(trace[attribute + "axis"]).TrimStart('x', 'y');
        var scale = attribute == "z" ? trace["colorbar"] : figure["layout"]?[$"{attribute}axis{axisNumber}"];
        return NotebookFile.Member(scale, "title", "text")?.ToString();
    }

    private static bool IsTime(string? label) => label is not null && TimeUnit().IsMatch(label);

    [GeneratedRegex(@"\(m?s\)\s*$")]
    private static partial Regex TimeUnit();

    [GeneratedRegex(
        """
            (?<![\d.])\d+(,\d{3})?(\.\d+)?(E-\d+)?[ ]?(ms|s|seconds)\b
            | \d\d:\d\d:\d\d(\.\d+)?
            | [0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TimeOrId();
}
