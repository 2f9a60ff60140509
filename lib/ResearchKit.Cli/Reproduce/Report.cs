using System.Text.Json.Nodes;
using Markdig;
using ResearchKit.Notebooks;
using static System.Net.WebUtility;

namespace ResearchKit.Cli;

/// <summary>Executed notebooks as one HTML file that needs no network.</summary>
internal static class Report
{
    private const string Viewport = """<meta name="viewport" content="width=device-width, initial-scale=1">""";

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .Build();

    public static string Render(IReadOnlyList<NotebookRun> runs) =>
        $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">{Viewport}
            <title>ResearchKit notebooks</title>
            <style>{Asset("Temml-Local.css").Replace("Temml.woff2", MathFont())}{Asset("report.css")}</style>
            <script>/* {Asset("LICENSE")} */{Asset("temml.min.js")}</script>
            <script>{ChartHtml.PlotlyJs}</script>
            </head><body>
            <nav><h1>ResearchKit notebooks</h1><ul>{string.Concat(runs.Select(Link))}</ul></nav>
            {string.Join('\n', runs.Select(Article))}
            <script>{Asset("report.js")}</script>
            </body></html>
            """;

    private static string Link(NotebookRun run) =>
        $"<li><a href=\"#{HtmlEncode(run.Notebook.Name)}\">{HtmlEncode(run.Notebook.Name)}</a> <span "
        + $"class=\"{(run.Failure is null ? "time" : "error")}\">{run.Summary}</span></li>";

    private static string Article(NotebookRun run) =>
        $"<article id=\"{HtmlEncode(run.Notebook.Name)}\">"
        + $"<p class=\"time\">{HtmlEncode(run.Notebook.Name)}.ipynb</p>\n"
        + $"{string.Join('\n', run.Notebook.Cells.Select(Cell))}</article>";

    private static string Cell(JsonObject cell) =>
        NotebookFile.Text(cell["cell_type"]) switch
        {
            "markdown" => Prose(NotebookFile.Text(cell["source"])),
            "code" => Pre("code", cell["source"])
                + string.Concat(
                    NotebookFile.OutputsOf(cell).Select(output => $"<div class=\"output\">{Output(output)}</div>")
                ),
            _ => Pre("text", cell["source"]),
        };

    private static string Output(JsonObject output)
    {
        if (output["data"] is not { } data)
            return output["evalue"] is { } error ? Pre("error", error) : Pre("text", output["text"]);
        if ((data["text/html"] ?? data["image/svg+xml"]) is { } html)
            return NotebookFile.Text(html);
        if ((data["text/markdown"] ?? data["text/latex"]) is { } markdown)
            return Prose(NotebookFile.Text(markdown));
        if (data["image/png"] is { } png)
            return $"<img alt=\"Output\" src=\"data:image/png;base64,{HtmlEncode(NotebookFile.Text(png))}\">";
        return Pre("text", data["text/plain"] ?? data["application/json"]);
    }

    private static string Prose(string markdown) => TexSpans.Protect(markdown, text => Markdown.ToHtml(text, Pipeline));

    private static string Pre(string style, JsonNode? text) =>
        $"<pre class=\"{style}\">{HtmlEncode(NotebookFile.Text(text))}</pre>";

    private static string Asset(string name) => ChartHtml.Resource(typeof(Report).Assembly, name);

    private static string MathFont()
    {
        using var font = typeof(Report).Assembly.GetManifestResourceStream("Temml.woff2")!;
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);
        return "data:font/woff2;base64," + Convert.ToBase64String(bytes);
    }
}
