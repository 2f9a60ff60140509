using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace ResearchKit.Notebooks;

/// <summary>Shows any Plotly.NET chart twice over: as HTML for Jupyter, and as a PNG for GitHub.</summary>
internal static class ChartDisplay
{
    private const string Png = "image/png";

    private static readonly bool Served = Environment.GetEnvironmentVariable(ChartHtml.ServedVariable) == "1";
    private static bool librarySent;
    private static Drawing? last;

    public static void Register()
    {
        Formatter.Register<GenericChart>((chart, writer) => writer.Write(Html(Draw(chart))), HtmlFormatter.MimeType);
        Formatter.Register<GenericChart>(
            (chart, writer) => writer.Write(Convert.ToBase64String(Draw(chart).Picture ?? [])),
            Png
        );
        Formatter.SetPreferredMimeTypesFor(
            typeof(GenericChart),
            Chromium.Location is null ? [HtmlFormatter.MimeType] : [HtmlFormatter.MimeType, Png]
        );
    }

    /// <summary>A frame of a live display, which cannot wait a second for its picture.</summary>
    public static FormattedValue Frame(GenericChart chart) =>
        new(HtmlFormatter.MimeType, ChartHtml.Render(ChartHtml.Json(chart), picture: null, withLibrary: false));

    // With no picture and no server for plotly.js, the first chart carries the library for all of them.
    private static string Html(Drawing drawing) =>
        ChartHtml.Render(
            drawing.Figure,
            drawing.Picture,
            withLibrary: drawing.Picture is null && !Served && !Interlocked.Exchange(ref librarySent, true)
        );

    // The kernel formats a chart once for each MIME type.
    private static Drawing Draw(GenericChart chart)
    {
        var figure = ChartHtml.Json(chart);
        if (AppContext.TryGetSwitch(ChartHtml.NoPicturesSwitch, out var isSet) && isSet)
            return new Drawing(figure, Picture: null);
        return last is { } known && known.Figure == figure
            ? known
            : last = new Drawing(figure, ChartPicture.TryDraw(figure, Console.Error.WriteLine));
    }

    private sealed record Drawing(string Figure, byte[]? Picture);
}
