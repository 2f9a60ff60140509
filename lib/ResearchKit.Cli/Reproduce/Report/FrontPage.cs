using ResearchKit.Studies;
using static ResearchKit.Cli.Markup;

namespace ResearchKit.Cli;

/// <summary>The report's first page: the notebooks, each paper with its headline verdicts, and the manual.</summary>
internal static class FrontPage
{
    public static SitePage Of(ReportContent content)
    {
        var own = content.Notebooks.Where(notebook => notebook.IsOwn).ToArray();
        var general = content
            .Notebooks.Except(own)
            .Except(content.Studies.SelectMany(study => NotebooksOf(study, content)));
        var manual = content.Manual.Select(page => Link(page.Title, page.Address));
        return new SitePage(
            ReportSite.Front,
            $"""
            <h1>ResearchKit</h1>
            <p>Two-stage optimization under uncertainty: notebooks that rebuild published methods, and our results
            beside the printed ones. To find one result, see {Link("the tables and figures", ResultsPage.Address)}.</p>
            {Runs(content.Notebooks)}
            {(own.Length == 0 ? "" : $"<h2>Your notebooks</h2>{List(own.Select(Entry))}")}
            <h2 id="notebooks">Start here</h2>
            {List(general.Select(Entry))}
            <h2>The papers</h2>
            <p>For each paper, the claims that its abstract rests on. The verdicts come from the recorded ledger, and
            not from the notebooks run here.</p>
            {ClaimsHtml.Caution}
            {string.Concat(content.Studies.Select(study => Paper(study, content)))}
            <h2 id="manual">The manual</h2>
            {List(manual, "columns")}
            """
        );
    }

    private static string Runs(IReadOnlyList<NotebookPage> notebooks)
    {
        var runCount = notebooks.Count(notebook => notebook.Run is not null);
        var failures = notebooks
            .Where(notebook => notebook.Run is { HasFailed: true })
            .Select(notebook => Link(notebook.Notebook.Name, notebook.Page.Address))
            .ToArray();
        var rest = runCount < notebooks.Count ? " The others are shown as they are stored." : "";
        return $"<p>Notebooks run for this report: {runCount} of {notebooks.Count}.{rest}</p>"
            + (failures.Length == 0 ? "" : $"<p class=\"error\">Failed: {string.Join(", ", failures)}</p>");
    }

    private static string Paper(Study study, ReportContent content)
    {
        var rows = content.Ledger.Where(row => IsOf(study, row.Item)).ToArray();
        var headlines = rows.Where(Headlines.Contains).ToArray();
        var findings = content
            .Manual.Where(page => Path.GetFileNameWithoutExtension(page.Source) == study.Id)
            .Select(page => Link("Inputs, departures and findings", page.Address));
        string[] links = [Link("Every table and figure", ResultsPage.Address, study.Id), .. findings];
        return $"""
            <section class="paper" id="{Text(study.Id)}">
            <h3>{Text(study.Title)}</h3>
            {(headlines.Length == 0 ? "<p>No headline claim is recorded.</p>" : ClaimsHtml.Table(headlines, Place))}
            <p>All its claims: {ClaimsHtml.Totals(rows)}</p>
            <p>{string.Join(" · ", links)}</p>
            {List(NotebooksOf(study, content).Select(Entry))}
            </section>
            """;
    }

    private static string Place(LedgerRow row) =>
        $"{Link(ClaimsHtml.Label(row.Item), ResultsPage.Address, row.Item)}: {Text(row.Note)}";

    private static IEnumerable<NotebookPage> NotebooksOf(Study study, ReportContent content) =>
        content.Notebooks.Where(notebook => IsOf(study, notebook.Notebook.Name));

    private static bool IsOf(Study study, string name) => name.StartsWith(study.Id + "/", StringComparison.Ordinal);

    private static string Entry(NotebookPage notebook) =>
        $"{Link(notebook.Page.Title, notebook.Page.Address)} "
        + $"<span class=\"{(notebook.Run is { HasFailed: true } ? "error" : "aside")}\">"
        + $"{Text(notebook.Run?.Summary ?? "not run")}</span>";
}
