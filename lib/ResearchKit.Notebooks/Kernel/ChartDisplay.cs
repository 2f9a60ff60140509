using System.Reactive.Linq;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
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
        RegisterFormats();

        // Plotly.NET.Interactive takes over every chart as it loads, and its HTML is blank offline and on GitHub.
        var extensions =
            KernelInvocationContext.Current?.HandlingKernel.RootKernel.KernelEvents.OfType<KernelExtensionLoaded>();
        extensions?.Subscribe(_ => RegisterFormats());
    }

    /// <summary>
    /// A frame of a live display. It waits for a picture only where nothing serves plotly.js, as in Polyglot Notebooks.
    /// </summary>
    public static FormattedValue Frame(GenericChart chart)
    {
        var drawing = Served ? new Drawing(ChartHtml.Json(chart), Picture: null) : Draw(chart);
        return new FormattedValue(HtmlFormatter.MimeType, Html(drawing));
    }

    /// <summary>
    /// plotly.js, if charts will need it and no output has it yet. A live display shows it as an output of its own,
    /// since a frame may be replaced before the editor has run its scripts.
    /// </summary>
    public static string? TakeLibrary() => Chromium.Location is null && ClaimLibrary() ? ChartHtml.LibraryScript : null;

    private static void RegisterFormats()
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

    private static bool ClaimLibrary() => !Served && !Interlocked.Exchange(ref librarySent, true);

    // With no picture and no server for plotly.js, the first chart carries the library for all of them.
    private static string Html(Drawing drawing) =>
        ChartHtml.Render(drawing.Figure, drawing.Picture, withLibrary: drawing.Picture is null && ClaimLibrary());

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
