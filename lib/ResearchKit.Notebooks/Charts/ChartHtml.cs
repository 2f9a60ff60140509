using System.Reflection;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace ResearchKit.Notebooks;

/// <summary>A chart as HTML: its picture, replaced by the live chart wherever plotly.js is at hand.</summary>
internal static class ChartHtml
{
    /// <summary>Marks an output as a chart, for the code that publishes notebooks.</summary>
    public const string Marker = "class=\"researchkit-chart\"";

    /// <summary>
    /// Set to 1 by hosts whose pages get plotly.js by other means: our kernel spec and <c>reproduce</c>.
    /// </summary>
    public const string ServedVariable = "RESEARCHKIT_PLOTLY_SERVED";

    /// <summary>An <see cref="AppContext"/> switch, set by a host that has no use for the charts' pictures.</summary>
    public const string NoPicturesSwitch = "ResearchKit.NoPictures";

    private static readonly string Draw = Resource(typeof(ChartHtml).Assembly, "draw.js");

    /// <summary>The plotly.js bundle that Plotly.NET embeds.</summary>
    public static string PlotlyJs => field ??= Resource(typeof(GenericChart).Assembly, ".min.js");

    /// <summary>plotly.js as a script element. With require.js's <c>define</c> hidden, it sets window.Plotly.</summary>
    public static string LibraryScript =>
        $"<script>(function (define, module, exports) {{\n{PlotlyJs}\n}})();</script>";

    /// <summary>Data and layout, safe inside a script element: the encoder escapes angle brackets.</summary>
    public static string Json(GenericChart chart) => JsonNode.Parse(GenericChart.toFigureJson(chart))!.ToJsonString();

    public static string Render(string figure, byte[]? picture, bool withLibrary)
    {
        var id = $"chart-{Guid.NewGuid():N}";
        var height = JsonNode.Parse(figure)!["layout"]?["height"] ?? HouseStyle.Height;
        var still = picture is null
            ? "This chart draws when the cell is run in <code>researchkit lab</code>."
            : $"<img alt=\"Chart\" style=\"max-height:{height}px;max-width:100%\" "
                + $"src=\"data:image/png;base64,{Convert.ToBase64String(picture)}\">";
        var library = withLibrary ? LibraryScript : "";
        return $"<div {Marker} id=\"{id}\" "
            + $"style=\"min-height:{height}px\">{still}</div>{library}<script>({Draw})(\"{id}\", {figure});</script>";
    }

    /// <summary>The text of the embedded resource whose name ends in <paramref name="ending"/>.</summary>
    public static string Resource(Assembly assembly, string ending)
    {
        var name = assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
