using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using static ResearchKit.Workbench.Tests.SmallNotebook;

namespace ResearchKit.Workbench.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public ReportTests() => Directory.CreateDirectory(scratch["tool/notebooks/zhou"]);

    private string Output => scratch["out"];

    /// <summary>Like the installed tool, it has no sources; and it has no more than a test puts in it.</summary>
    private Checkout Tool => new(scratch["tool"], IsInstalled: true);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheWholeSiteHasEveryPageAndNoDeadLink()
    {
        var repository = Scratch.Repository;
        var site = Crawl(repository);

        var missing = site.Pages.SelectMany(page =>
            page.Value.QuerySelectorAll(".missing").Select(link => $"{page.Key}: {link.GetAttribute("title")}")
        );
        Assert.True(!missing.Any(), string.Join('\n', missing));
        Assert.Empty(warnings);
        string[] sources =
        [
            .. Directory.GetFiles(Path.Combine(repository.Root, "docs"), "*.md"),
            .. NotebookFile.Under(repository.Notebooks),
            Path.Combine(repository.Root, "README.md"),
            Path.Combine(repository.Figures, "README.md"),
        ];
        var expected = sources.Select(source =>
            "report-pages/" + Path.ChangeExtension(Path.GetRelativePath(repository.Root, source), "html")
        );
        Assert.Empty(expected.Select(page => page.Replace('\\', '/')).Except(site.Pages.Keys));
        Assert.Single(Directory.GetFiles(Output, "*", SearchOption.AllDirectories), file =>
            new FileInfo(file).Length >= ChartHtml.PlotlyJs.Length && File.ReadAllText(file).Contains("plotly.js v")
        );

        // A headline whose claim was reworded would vanish from the front page.
        Assert.Equal(Headlines.All.Count, site.Front.QuerySelectorAll(".claims tbody tr").Length);
        Assert.All(StudyRegistry.All, study =>
            Assert.InRange(site.Front.GetElementById(study.Id).QuerySelectorAll(".claims .verdict").Length, 2, 4)
        );
    }

    [Theory]
    [InlineData("published", "paper", false)]
    [InlineData("published", "reduced (2 of 9 seeds)", true)]
    [InlineData("stand-in", "paper", true)]
    public void AVerdictComesFromTheLedgerWithWhatItRestsOnAndLeadsToItsCell(string data, string size, bool isWeak)
    {
        Directory.CreateDirectory(Tool.Figures);
        File.WriteAllText(
            Path.Combine(Tool.Figures, "ledger.csv"),
            $"""
            item,claim,published,ours,data,profile,verdict,note
            zhou/figure-8,The generator makes C&CG-DRO faster,3,4,{data},{size},differs,<b>a note</b>
            zhou/figure-8,Our own aim: speed,,,{data},{size},supported,

            """
        );
        Write(scratch["tool/notebooks/zhou/1.ipynb"], Code("other"), Markdown("# One"), Code("here", "zhou/figure-8"));
        var site = Crawl(Tool);

        var headline = Assert.Single(site.Front.QuerySelectorAll(".claims tbody tr"));
        Assert.Equal("differs", headline.QuerySelector(".verdict").TextContent);
        Assert.Equal(isWeak, headline.TextContent.Contains("no finding against the paper"));
        Assert.Contains(data, Labelled(headline, "Data"));
        Assert.Contains(size, Labelled(headline, "Size"));
        Assert.Contains("<b>a note</b>", headline.TextContent);

        var item = site.Follow(headline.QuerySelector("a"));
        Assert.StartsWith($"1 differs Data: 1 {data}.", item.QuerySelector("summary").TextContent);
        Assert.Equal(2, item.QuerySelectorAll("tbody tr").Length);
        Assert.Equal("here", site.Follow(item.QuerySelector("a")).QuerySelector("pre").TextContent);
    }

    [Fact]
    public void AUsersNotebookBringsItsFilesAndItsOtherLinksBecomeText()
    {
        const string Prose = """
            # My Plan
            [up](#My-Plan) [data](my%20data.csv) [notes](notes.md#more) [gone](gone.md) [outside](../private.csv)
            [nowhere](#nowhere)
            """;
        Directory.CreateDirectory(scratch["work"]);
        File.WriteAllText(scratch["private.csv"], "a\n");
        File.WriteAllText(scratch["work/my data.csv"], "a\n");
        File.WriteAllText(scratch["work/notes.md"], "# Notes\n## More\n");
        Record(Write(scratch["work/a #1 & b.ipynb"], Markdown(Prose)));

        var page = Crawl(Tool).Pages["report-pages/own/a #1 & b.html"];
        Assert.Equal(
            ["gone", "outside", "nowhere"],
            page.QuerySelectorAll(".missing").Select(link => link.TextContent)
        );
        Assert.Equal(
            ["my data.csv"],
            Directory.GetFiles(Output, "*.csv", SearchOption.AllDirectories).Select(Path.GetFileName)
        );
    }

    [Fact]
    public void ASecondRunKeepsTheFirstOnesPagesAndUnrunNotebooksSaySo()
    {
        Write(scratch["tool/notebooks/stored.ipynb"], Markdown("# Stored"));
        Record(Write(scratch["tool/notebooks/tour.ipynb"], Markdown("# Tour")), "seed=2");
        Record(Write(scratch["index.ipynb"], Markdown("# First")));
        Crawl(Tool);
        Record(Write(scratch["second.ipynb"], Markdown("# Second")));

        var pages = Crawl(Tool).Pages;
        Assert.Equal("First", pages["report-pages/own/index.html"].Title);
        Assert.Equal("Second", pages["report-pages/own/second.html"].Title);
        Assert.Contains("ran in 1.5 s with seed=2", pages["report-pages/notebooks/tour.html"].Body.TextContent);
        Assert.Contains("Not run", pages["report-pages/notebooks/stored.html"].Body.TextContent);
        Assert.Contains("run for this report: 3 of 4", pages["index.html"].Body.TextContent);
    }

    [Fact]
    public void TheFirstFormatOfTheLogStillOpens()
    {
        Record(Write(scratch["a.ipynb"], Markdown("# A")));
        File.WriteAllText(
            scratch["out/report-pages/runs.json"],
            """
            [{ "name": "a", "source": "../a.ipynb", "started": "2026-01-02T03:04:05+01:00", "seconds": 6.75,
               "hasFailed": true, "settings": ["p=2"] }]
            """
        );
        var run = Assert.Single(RunLog.Read(Output, warnings.Add));
        Assert.Equal("FAILED after 6.8 s with p=2, on 2026-01-02 at 03:04.", run.Description);
    }

    [Fact]
    public void ADamagedLogOrNotebookCostsOnlyItself()
    {
        Record(Write(scratch["tool/notebooks/tour.ipynb"], Markdown("# Tour")));
        File.WriteAllText(scratch["out/report-pages/runs.json"], "[{}]");
        File.WriteAllText(scratch["tool/notebooks/torn.ipynb"], "{");
        Assert.Contains("report-pages/notebooks/tour.html", Crawl(Tool).Pages.Keys);
        Assert.Collection(
            warnings,
            first => Assert.Contains("runs.json", first),
            second => Assert.Contains("torn", second)
        );
    }

    [BrowserFact]
    public async Task AWideChartShrinksToANarrowWindowAndALongTitleToItsChart()
    {
        const string Measure = """
            <script>addEventListener("load", () => {
              const chart = document.querySelector(".main-svg").getBoundingClientRect();
              const frame = document.querySelector(".chart").getBoundingClientRect();
              const fits = chart.right <= Math.min(frame.right, innerWidth) + 1 && chart.bottom <= frame.bottom + 1;
              const title = document.querySelector(".gtitle");
              const edge = title.ownerSVGElement.getBoundingClientRect().right;
              const titleFits = title.getBoundingClientRect().right <= edge;
              document.title = `${fits} ${titleFits} ${innerWidth < 1400} ${Math.round(chart.width / chart.height)}`;
            });</script>
            """;
        var title = string.Join(", ", Enumerable.Repeat("stopped at its time limit", 5));
        string[] figures =
        [
            """{"data":[{"y":[1,2]}],"layout":{"width":1400,"height":700}}""",
            ChartHtml.Json(Charts.Lines("x", "y", [new("A line", [1, 2])], title)),
        ];
        var notebook = Write(scratch["wide.ipynb"], Code("wide"), Code("titled"), Markdown(Measure));
        foreach (var (cell, figure) in notebook.CodeCells.Zip(figures))
        {
            var data = new JsonObject { ["text/html"] = ChartHtml.Render(figure, picture: null, withLibrary: false) };
            cell["outputs"] = new JsonArray(new JsonObject { ["data"] = data });
        }
        Record(notebook);
        Crawl(Tool);

        var drawn = await NotebookTests.RenderAsync(scratch["out/report-pages/own/wide.html"]);
        Assert.Equal("true true true 2", new HtmlParser().ParseDocument(drawn).Title);
    }

    private static string Labelled(IElement row, string label) =>
        row.QuerySelector($"[data-label={label}]").TextContent;

    /// <summary>Leaves what <c>reproduce</c> leaves after it has run a notebook.</summary>
    private void Record(NotebookFile notebook, params string[] settings)
    {
        AtomicFile.Write(RunLog.CopyOf(notebook.Name, Output), notebook.ToJson());
        var source = Path.GetRelativePath(Output, notebook.Path);
        RunLog.Add(
            Output,
            new(notebook.Name, source, DateTimeOffset.Now, 1.5, HasFailed: false, settings),
            warnings.Add
        );
    }

    private CrawledSite Crawl(Checkout checkout)
    {
        Report.Write(Output, checkout, StudyRegistry.All, warnings.Add);
        return new CrawledSite(Output);
    }
}
