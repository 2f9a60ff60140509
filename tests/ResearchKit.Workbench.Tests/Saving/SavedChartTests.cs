using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Plotly.NET;

namespace ResearchKit.Workbench.Tests;

public sealed class SavedChartTests : IDisposable
{
    private const string Label = "</script><b>α & $1 $2";

    private readonly Scratch scratch = new();
    private readonly GenericChart chart = Charts.Lines("Year", "Cost", [new(Label, [1, 3, 2])]);

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public void PicturesHaveTheChosenSize()
    {
        chart.Save(scratch["chart.svg"], width: 400, height: 300);
        var svg = XDocument.Load(scratch["chart.svg"]).Root;
        Assert.Equal((400, 300), ((int)svg.Attribute("width"), (int)svg.Attribute("height")));
        Assert.Contains(svg.Descendants(), node => node.Name.LocalName == "text" && node.Value == Label);

        chart.Save(scratch["chart.PNG"], width: 400, scale: 2.5);
        var png = File.ReadAllBytes(scratch["chart.PNG"]);
        int NumberAt(int offset) => BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(offset));
        Assert.Equal((1000, 1100), (NumberAt(16), NumberAt(20)));
    }

    [BrowserFact]
    public void APdfIsOneVectorPageOfTheChartsSize()
    {
        var path = scratch["50%41 #1/chart.pdf"];
        chart.Save(path, width: 481, height: 333);
        var pdf = File.ReadAllText(path, Encoding.Latin1);
        var page = Assert.Single(Regex.Matches(pdf, @"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]"));
        double Points(int group) => double.Parse(page.Groups[group].Value, CultureInfo.InvariantCulture);
        Assert.Equal(481 * 0.75, Points(1), tolerance: 1);
        Assert.Equal(333 * 0.75, Points(2), tolerance: 1);
        Assert.Contains("/FontFile", pdf);
        Assert.DoesNotContain("/Subtype /Image", pdf);
        Assert.Equal([path], Directory.GetFileSystemEntries(Path.GetDirectoryName(path)));
    }

    [BrowserFact]
    public async Task APageDrawsOffline()
    {
        chart.Save(scratch["chart.html"], width: 512);
        using var browser = Chromium.Open(new Uri(scratch["chart.html"]).AbsoluteUri, "--virtual-time-budget=5000");
        _ = browser.StandardError.ReadToEndAsync();
        var page = await browser.StandardOutput.ReadToEndAsync();
        Assert.Matches("<svg class=\"main-svg\"[^>]* width=\"512\"", page);
        Assert.Contains(">&lt;/script&gt;&lt;b&gt;α &amp; $1 $2</text>", page);
    }

    [Theory]
    [InlineData("chart.jpg", 400, 1, ".svg, .pdf, .png or .html")]
    [InlineData("chart.pdf", 5, 1, "The width is 5")]
    [InlineData("chart.png", 400, 300, "The scale is 300")]
    [InlineData("chart.png", 400, double.NaN, "The scale is NaN")]
    public void ASillyRequestIsRefusedByName(string name, int width, double scale, string cause)
    {
        var error = Assert.Throws<ArgumentException>(() => chart.Save(scratch[name], width, scale: scale));
        Assert.Contains(cause, error.Message);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }
}
