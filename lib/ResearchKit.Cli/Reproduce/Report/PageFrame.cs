using System.Text;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>What surrounds each page of the report: its header, styles and scripts, which are stored once.</summary>
internal static class PageFrame
{
    private const string Plotly = "plotly.min.js";

    private static readonly string[] Embedded =
    [
        "report.css",
        "report.js",
        "temml.min.js",
        "Temml-Local.css",
        "Temml.woff2",
    ];

    public static IEnumerable<(string Address, byte[] Content)> Assets() =>
        [
            .. Embedded.Select(name => (AddressOf(name), Resource(name))),
            (AddressOf("temml-license.txt"), Resource("LICENSE")),
            (AddressOf(Plotly), Encoding.UTF8.GetBytes(ChartHtml.PlotlyJs)),
        ];

    public static string Around(SitePage page, IEnumerable<(string Text, string Address)> navigation)
    {
        string Style(string name) => $"<link rel=\"stylesheet\" href=\"{page.UrlOf(AddressOf(name))}\">";
        string Script(string name) => $"<script src=\"{page.UrlOf(AddressOf(name))}\"></script>";
        var links = navigation.Select(link => $"<a href=\"{page.UrlOf(link.Address)}\">{Markup.Text(link.Text)}</a>");

        // A cell's own script may draw with plotly.js too, as soon as it is read.
        var mayDraw = page.Body.QuerySelector("script") is not null;
        return $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Markup.Text(page.Title)}</title>
            {Style("Temml-Local.css")}{Style("report.css")}{(mayDraw ? Script(Plotly) : "")}
            </head><body>
            <nav>{string.Join(' ', links)}</nav>
            <main>{page.Body.InnerHtml}</main>
            {Script("temml.min.js")}{Script("report.js")}
            </body></html>

            """;
    }

    private static string AddressOf(string name) => $"{ReportSite.Folder}/assets/{name}";

    private static byte[] Resource(string name)
    {
        using var stream = typeof(PageFrame).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
