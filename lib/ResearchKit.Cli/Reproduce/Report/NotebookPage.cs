using System.Text.Json.Nodes;
using static ResearchKit.Cli.Markup;

namespace ResearchKit.Cli;

/// <summary>A notebook in the report: as it was run, or else as it is stored.</summary>
internal sealed class NotebookPage
{
    private readonly IReadOnlySet<string> items;

    /// <param name="notebook">The cells and their outputs, with the path of the original.</param>
    /// <param name="run">The run that made the outputs, or null if they are the stored ones.</param>
    /// <param name="isOwn">Whether it is the user's, and none of the checkout's.</param>
    /// <param name="items">The ids of the papers' tables and figures, which tag the cells that show them.</param>
    public NotebookPage(NotebookFile notebook, NotebookRun? run, bool isOwn, IReadOnlySet<string> items)
    {
        (Notebook, Run, IsOwn, this.items) = (notebook, run, isOwn, items);
        var origin = run is null
            ? "Not run for this report. Any outputs are those stored in the notebook."
            : Text(run.Description);
        var heading =
            $"<p class=\"{(run is { HasFailed: true } ? "error" : "aside")}\">"
            + $"<code>{Text(notebook.Name)}.ipynb</code>: {origin}</p>";
        Page = new SitePage(
            $"{ReportSite.Folder}/{(isOwn ? "own" : "notebooks")}/{notebook.Name}.html",
            heading + string.Join('\n', notebook.Cells.Select(Cell)),
            notebook.Path
        );
    }

    public NotebookFile Notebook { get; }

    public NotebookRun? Run { get; }

    public bool IsOwn { get; }

    public SitePage Page { get; }

    /// <summary>A link to each cell that has the tag.</summary>
    public IEnumerable<string> LinksTo(string tag) =>
        Notebook
            .CodeCells.Where(cell => NotebookFile.TagsOf(cell).Contains(tag))
            .Select(NumberOf)
            .Select(number => Link($"{Notebook.Name}, cell {number}", Page.Address, $"cell-{number}"));

    private int NumberOf(JsonObject cell) => Notebook.CodeCells.TakeWhile(other => other != cell).Count() + 1;

    private string Cell(JsonObject cell)
    {
        var source = NotebookFile.Text(cell["source"]);
        if (!NotebookFile.IsCode(cell))
            return NotebookFile.Text(cell["cell_type"]) == "markdown"
                ? Prose(WithAttachments(source, cell))
                : Pre("text", source);

        var number = NumberOf(cell);
        var labels = NotebookFile
            .TagsOf(cell)
            .Select(tag => items.Contains(tag) ? Link($"{tag}: the verdicts", ResultsPage.Address, tag) : Text(tag))
            .Prepend($"Cell {number}");
        var outputs = NotebookFile.OutputsOf(cell).Select(output => $"<div class=\"output\">{Output(output)}</div>");
        return $"<section class=\"cell\" id=\"cell-{number}\"><p class=\"aside\">{string.Join(" · ", labels)}</p>"
            + $"{Pre("code", source)}{string.Concat(outputs)}</section>";
    }

    /// <summary>Jupyter keeps a picture that is pasted into prose in the cell itself.</summary>
    private static string WithAttachments(string markdown, JsonObject cell)
    {
        foreach (var (name, formats) in cell["attachments"] as JsonObject ?? [])
        foreach (var (type, content) in formats as JsonObject ?? [])
            markdown = markdown.Replace($"attachment:{name}", DataUrl(type, content));
        return markdown;
    }

    private static string Output(JsonObject output)
    {
        if (output["data"] is not JsonObject data)
            return output["evalue"] is { } error
                ? Pre("error", NotebookFile.Text(error))
                : Pre("text", NotebookFile.Text(output["text"]));
        if ((data["text/html"] ?? data["image/svg+xml"]) is { } html)
            return ChartOutput.Figure(NotebookFile.Text(html)) is { } figure
                ? Chart(figure, data)
                : NotebookFile.Text(html);
        if ((data["text/markdown"] ?? data["text/latex"]) is { } markdown)
            return Prose(NotebookFile.Text(markdown));
        if (data["image/png"] is not null)
            return Picture(data, NotebookFile.Member(output, "metadata", "image/png", "width"));
        return Pre("text", NotebookFile.Text(data["text/plain"] ?? data["application/json"]));
    }

    // A chart in three dimensions keeps its picture, for browsers without WebGL.
    private static string Chart(JsonNode figure, JsonObject data)
    {
        var needsPicture = figure["layout"]?["scene"] is not null && data["image/png"] is not null;
        return $"<div class=\"chart\">{(needsPicture ? Picture(data, figure["layout"]?["width"]) : "")}"
            + $"<script type=\"application/json\">{figure.ToJsonString()}</script></div>";
    }

    private static string Picture(JsonObject data, JsonNode? width) =>
        $"<img alt=\"The cell's picture\" {(width is null ? "" : $"width=\"{Text(width.ToString())}\" ")}"
        + $"src=\"{Text(DataUrl("image/png", data["image/png"]))}\">";

    private static string DataUrl(string type, JsonNode? base64) =>
        $"data:{type};base64,{NotebookFile.Text(base64).ReplaceLineEndings("")}";
}
