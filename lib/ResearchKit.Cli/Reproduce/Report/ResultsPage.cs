using ResearchKit.Studies;
using static ResearchKit.Cli.Markup;

namespace ResearchKit.Cli;

/// <summary>The index from each table and figure of the papers to its cells and its verdicts.</summary>
internal static class ResultsPage
{
    public const string Address = ReportSite.Folder + "/tables-and-figures.html",
        Title = "Tables and figures";

    public static SitePage Of(ReportContent content)
    {
        var contents = content.Studies.Select(study => Link(study.Id, Address, study.Id));
        return new SitePage(
            Address,
            $"""
            <h1>{Title}</h1>
            <p>Each result of the papers, with the cell that computes it. The verdicts are those of the recorded ledger.
            A notebook at the quick profile is smaller than the recorded run, so its numbers may be others.</p>
            {ClaimsHtml.Caution}
            <p>{string.Join(" · ", contents)}</p>
            {string.Concat(content.Studies.Select(study => Paper(study, content)))}
            """
        );
    }

    private static string Paper(Study study, ReportContent content) =>
        $"<h2 id=\"{Text(study.Id)}\">{Text(study.Title)}</h2>"
        + string.Concat(study.Items.Select(item => Item($"{study.Id}/{item.Id}", item.Shows, content)));

    private static string Item(string id, string shows, ReportContent content)
    {
        var rows = content.Ledger.Where(row => row.Item == id).ToArray();
        var places = content
            .Notebooks.Where(notebook => !notebook.IsOwn)
            .SelectMany(notebook => notebook.LinksTo(id))
            .DefaultIfEmpty("In no notebook")
            .Concat(InGallery(id, content.Gallery));
        var verdicts =
            rows.Length == 0
                ? "<p>Not recorded.</p>"
                : $"<details><summary>{ClaimsHtml.Totals(rows)}</summary>"
                    + $"{ClaimsHtml.Table(rows, row => Text(row.Note))}</details>";
        return $"<section class=\"item\" id=\"{Text(id)}\"><h3>{Text(ClaimsHtml.Label(id))}: {Text(shows)}</h3>"
            + $"<p>{string.Join(" · ", places)}</p>{verdicts}</section>\n";
    }

    private static IEnumerable<string> InGallery(string id, SitePage? gallery) =>
        gallery
            ?.Body.QuerySelectorAll("h3[id]")
            .Where(heading => heading.TextContent.StartsWith(id + ":", StringComparison.Ordinal))
            .Select(heading => Link("the recorded run", gallery.Address, heading.Id!))
        ?? [];
}
