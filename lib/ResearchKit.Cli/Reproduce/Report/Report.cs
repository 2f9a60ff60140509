using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>
/// The report of <c>reproduce</c>: a small site that needs no network. It is written whole each time, from all the
/// runs that its folder holds and, for the other notebooks, from the checkout.
/// </summary>
internal static class Report
{
    /// <summary>Returns the path of the front page.</summary>
    public static string Write(string output, Checkout checkout, IReadOnlyList<Study> studies, Action<string> warn)
    {
        var site = new ReportSite(checkout);
        var notebooks = Notebooks(output, checkout, studies, warn);
        foreach (var notebook in notebooks)
            site.Add(notebook.Page);

        var docs = Path.Combine(checkout.Root, "docs");
        var readme = site.AddDocument(Path.Combine(checkout.Root, "README.md"));
        var gallery = site.AddDocument(Path.Combine(checkout.Figures, "README.md"));
        var manual = (Directory.Exists(docs) ? Directory.GetFiles(docs, "*.md") : [])
            .Select(site.AddDocument)
            .OfType<SitePage>()
            .OrderBy(page => page.Title, StringComparer.OrdinalIgnoreCase);
        var content = new ReportContent(studies, LedgerFile.Read(checkout.Figures), notebooks, [.. manual], gallery);
        site.Add(ResultsPage.Of(content));
        site.Add(FrontPage.Of(content));

        List<(string, string)> navigation =
        [
            ("ResearchKit", ReportSite.Front),
            (ResultsPage.Title, ResultsPage.Address),
        ];
        if (gallery is not null)
            navigation.Add((gallery.Title, gallery.Address));
        if (readme is not null)
            navigation.Add(("Manual", readme.Address));
        site.Write(output, navigation);
        return Path.Combine(output, ReportSite.Front);
    }

    private static NotebookPage[] Notebooks(
        string output,
        Checkout checkout,
        IReadOnlyList<Study> studies,
        Action<string> warn
    )
    {
        var items = studies.SelectMany(study => study.Items.Select(item => $"{study.Id}/{item.Id}")).ToHashSet();
        var runs = RunLog.Read(output, warn).ToDictionary(run => Path.GetFullPath(run.Source, output));

        // A damaged notebook that nobody asked to run must not cost the others their report.
        NotebookPage? Page(string source)
        {
            var run = runs.GetValueOrDefault(source);
            try
            {
                var name = run?.Name ?? NotebookFile.NameOf(source, checkout);
                var notebook = NotebookFile.Read(run is null ? source : RunLog.CopyOf(name, output), name);
                var isOwn = !Checkout.Holds(checkout.Notebooks, source);
                return new NotebookPage(notebook with { Path = source }, run, isOwn, items);
            }
            catch (InvalidDataException error)
            {
                warn($"Left out of the report: {error.Message}");
                return null;
            }
        }

        return [.. NotebookFile.Under(checkout.Notebooks).Union(runs.Keys).Select(Page).OfType<NotebookPage>()];
    }
}
