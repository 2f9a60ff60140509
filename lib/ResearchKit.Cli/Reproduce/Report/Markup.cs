using System.Net;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;

namespace ResearchKit.Cli;

/// <summary>The pieces of HTML that the report's pages share.</summary>
internal static class Markup
{
    /// <summary>Attributes for a link's address and anchor, until <see cref="ReportSite"/> makes its URL.</summary>
    public const string Target = "data-target",
        Anchor = "data-anchor";

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static string Prose(string markdown) => TexSpans.Protect(markdown, text => Markdown.ToHtml(text, Pipeline));

    public static string Pre(string style, string text) => $"<pre class=\"{style}\">\n{Text(text)}</pre>";

    /// <summary>A link to an address within the report.</summary>
    public static string Link(string text, string address, string anchor = "") =>
        $"<a {Target}=\"{Text(address)}\" {Anchor}=\"{Text(anchor)}\">{Text(text)}</a>";

    public static string List(IEnumerable<string> items, string style = "") =>
        $"<ul class=\"{style}\">{string.Concat(items.Select(item => $"<li>{item}</li>\n"))}</ul>";
}
