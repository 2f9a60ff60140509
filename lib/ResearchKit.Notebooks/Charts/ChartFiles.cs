using System.Text;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace ResearchKit.Notebooks;

/// <summary>Saves charts for papers, slides and the web.</summary>
public static class ChartFiles
{
    // plotly.js silently takes its own default for a smaller size, and a browser's canvas holds no more.
    private const int LeastSide = 10,
        MostSide = 16_000;

    /// <summary>
    /// Writes any Plotly.NET chart in the format of the file's extension. SVG and PDF are vector graphics, and the PDF
    /// is one page of the chart's size. HTML is the live chart in one file that needs no network.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="path">
    /// A file name that ends in <c>.svg</c>, <c>.pdf</c>, <c>.png</c> or <c>.html</c>. Its folder is made if it is
    /// missing, and an existing file is replaced.
    /// </param>
    /// <param name="width">In pixels of 1/96 inch; by default the chart's own. The text keeps its size.</param>
    /// <param name="height">In the same unit.</param>
    /// <param name="scale">For a PNG, the dots to each of those pixels: 3.125 gives 300 an inch.</param>
    /// <exception cref="IOException">
    /// No Chromium, Chrome or Edge was found, which every format but HTML needs, or it could not draw the chart.
    /// </exception>
    public static void Save(
        this GenericChart chart,
        string path,
        int? width = null,
        int? height = null,
        double scale = 1
    )
    {
        ArgumentNullException.ThrowIfNull(chart);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var format = Path.GetExtension(path).ToLowerInvariant();
        if (format is not (".svg" or ".pdf" or ".png" or ".html"))
            throw new ArgumentException($"'{path}' must end in .svg, .pdf, .png or .html.", nameof(path));

        var figure = JsonNode.Parse(ChartHtml.Json(chart))!;
        var layout = figure["layout"] ??= new JsonObject();
        var across = Side(width ?? (double?)layout["width"] ?? HouseStyle.Width, nameof(width));
        var down = Side(height ?? (double?)layout["height"] ?? HouseStyle.Height, nameof(height));
        (layout["width"], layout["height"]) = (across, down);
        var longer = Math.Max(across, down);
        if (!(scale * Math.Min(across, down) >= 1 && scale * longer <= MostSide))
            throw new ArgumentException(
                $"The scale is {Words.Figure(scale)}, but must give each side 1 to {Words.Number(MostSide)} dots.",
                nameof(scale)
            );
        if (format != ".html" && Chromium.Location is null)
            throw new IOException(
                $"'{path}' was not saved: a browser draws it, and none was found. Install Chromium, Chrome or Edge, "
                    + $"or set {Chromium.Variable} to its path, and restart. Saving as .html needs no browser."
            );

        var json = figure.ToJsonString();
        var bytes = format switch
        {
            ".html" => Encoding.UTF8.GetBytes(Page(json, Path.GetFileNameWithoutExtension(path))),
            ".png" => ChartPicture.Draw(json, "png", scale),
            ".svg" => ChartPicture.Draw(json, "svg", scale: 1),
            _ => PdfPage.Of(ChartPicture.Draw(json, "svg", scale: 1), across, down, beside: path),
        };
        AtomicFile.Write(path, bytes);
    }

    private static int Side(double pixels, string name) =>
        pixels is >= LeastSide and <= MostSide
            ? (int)Math.Round(pixels)
            : throw new ArgumentException(
                $"The {name} is {Words.Figure(pixels)}, but must be {LeastSide} to {Words.Number(MostSide)} pixels. "
                    + "An inch has 96.",
                name
            );

    private static string Page(string figure, string title) =>
        $$"""
            <!doctype html>
            <meta charset="utf-8">
            <title>{{System.Net.WebUtility.HtmlEncode(title)}}</title>
            <div id="chart"></div>
            <script>{{ChartHtml.PlotlyJs}}</script>
            <script>
            const figure = {{figure}};
            Plotly.newPlot("chart", figure.data, figure.layout, { displaylogo: false, typesetMath: false });
            </script>
            """;
}
