using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace ResearchKit.Cli;

/// <summary>A page of the report, without its frame.</summary>
/// <param name="address">Its path under the output folder, with forward slashes.</param>
/// <param name="html">Its content.</param>
/// <param name="source">The file that it shows, which its relative links start from.</param>
internal sealed class SitePage(string address, string html, string? source = null)
{
    public string Address => address;

    public string? Source => source;

    public IElement Body { get; } = new HtmlParser().ParseDocument("<!doctype html><body>" + html).Body!;

    public string Title => Body.QuerySelector("h1")?.TextContent ?? Path.GetFileNameWithoutExtension(source ?? address);

    public bool Has(string anchor) => Body.Owner!.GetElementById(anchor) is not null;

    /// <summary>The relative URL from this page to another address.</summary>
    public string UrlOf(string target, string anchor = "")
    {
        static string Escaped(string path) => string.Join('/', path.Split('/', '\\').Select(Uri.EscapeDataString));
        var path = Path.GetRelativePath(Path.GetDirectoryName("/" + address)!, "/" + target);
        return Escaped(path) + (anchor.Length > 0 ? "#" + Escaped(anchor) : "");
    }
}
