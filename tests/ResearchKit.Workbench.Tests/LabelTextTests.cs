using System.IO.Compression;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace ResearchKit.Workbench.Tests;

public sealed class LabelTextTests : IDisposable
{
    private static readonly string[] Labels =
    [
        "=1+1",
        "'=1+1",
        "+A1",
        "-x",
        "@SUM(A1)",
        "'plain",
        "007",
        "1e3",
        "2024-01-31",
        "constructor",
        "<b>bold</b>",
        "</script>",
        "R&amp;D",
        "$5 to $6",
        "a,\"b\";c",
        "_x0041_",
        "東京",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plans.csv")]
    [InlineData("plans.XLSX")]
    public void ASavedTableReadsBackTheSame(string name)
    {
        var rows = Labels
            .Append("two\nlines\u0007")
            .Select(
                (label, i) =>
                    new
                    {
                        Label = label,
                        Cost = -1.0 / (i + 3),
                        Day = new DateTime(2024, 2, 1 + (i % 12)),
                    }
            )
            .ToArray();
        rows.ToDataFrame("=label", "cost", "day").Save(scratch[name]);
        var table = Table.Read(scratch[name]);
        Assert.Equal(
            rows.Select(row => (row.Label, row.Cost, row.Day)),
            table.Text("=label").Zip(table.Numbers("cost"), table.Dates("day"))
        );
    }

    [Fact]
    public void NoSavedTextIsAFormula()
    {
        var frame = Labels.Select(label => new { label }).ToDataFrame("=label");
        frame.Save(scratch["plans.csv"]);
        Assert.Equal(
            ["'=label", "'=1+1", "''=1+1", "'+A1", "'-x", "'@SUM(A1)", "'plain"],
            File.ReadLines(scratch["plans.csv"]).Take(7)
        );

        frame.Save(scratch["plans.xlsx"]);
        using var archive = ZipFile.OpenRead(scratch["plans.xlsx"]);
        var cells = System
            .Xml.Linq.XDocument.Load(archive.GetEntry("xl/worksheets/sheet1.xml").Open())
            .Descendants()
            .Where(node => node.Name.LocalName == "c");
        Assert.Equal(
            Enumerable.Repeat("inlineStr", Labels.Length + 1),
            cells.Select(cell => (string)cell.Attribute("t"))
        );
        Assert.Throws<ArgumentException>(() => frame.Save(scratch["plans.xls"]));
    }

    [Fact]
    public void HtmlHoldsNoTagOrMathematicsOfALabel() =>
        Assert.Equal(
            @"&lt;i&gt;<span>$</span>x<span>$</span> <span>\</span>(y<span>\</span>)",
            TableHtml.Escape(@"<i>$x$ \(y\)")
        );

    [BrowserFact]
    public async Task ABrowserDrawsEveryLabelAsItIsWritten()
    {
        (string, IEnumerable<double>)[] samples = [.. Labels.Select(label => (label, (IEnumerable<double>)[1, 2]))];
        (GenericChart Chart, string Selector)[] charts =
        [
            (Charts.Bars("x", "y", Labels, [("s", Labels.Select(_ => 1.0))]), ".xtick text"),
            (Charts.BoxPlot("x", "y", samples), ".xtick text"),
            (Charts.Heatmap("x", "y", "z", Labels, ["r"], [Labels.Select(_ => 1.0)]), ".xtick text"),
            (Charts.Histogram("x", samples), ".legendtext"),
            (Charts.Sankey(Labels.Zip(Labels.Skip(1), (from, to) => (from, to, 1.0)), "t"), ".node-label"),
        ];
        File.WriteAllText(
            scratch["page.html"],
            $$"""
            <!doctype html><meta charset="utf-8"><body><script>{{ChartHtml.PlotlyJs}}</script><script>
            (async () => {
              const drawn = [];
              for (const [figure, selector] of [{{string.Join(
                ',',
                charts.Select(each => $"[{ChartHtml.Json(each.Chart)}, '{each.Selector}']")
            )}}]) {
                const div = document.body.appendChild(document.createElement("div"));
                const host = await Plotly.newPlot(div, figure.data, { ...figure.layout, width: 1600 });
                drawn.push([...host.querySelectorAll(selector)].map(node => node.textContent));
              }
              document.body.textContent = JSON.stringify(drawn);
            })();
            </script>
            """
        );
        using var browser = Chromium.Open(new Uri(scratch["page.html"]).AbsoluteUri, "--virtual-time-budget=5000");
        var page = (
            await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync())
        )[0];
        var drawn = JsonSerializer.Deserialize<string[][]>(
            WebUtility.HtmlDecode(Regex.Match(page, @"<body>(\[.*\])\s*</body>").Groups[1].Value)
        );
        Assert.Equal(charts.Length, drawn.Length);
        Assert.All(drawn, texts =>
            Assert.Equal(Labels.Order(StringComparer.Ordinal), texts.Order(StringComparer.Ordinal))
        );
    }
}
