using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace ResearchKit.Cli;

/// <summary>
/// Keeps TeX away from the Markdown parser, as Jupyter does: its bars, stars and underscores are not markup.
/// </summary>
internal static partial class TexSpans
{
    /// <summary>
    /// Renders the text around the formulas, and leaves each in a span for the page's script to typeset.
    /// </summary>
    public static string Protect(string markdown, Func<string, string> render)
    {
        var formulas = new List<string>();
        var html = render(
            CodeOrTex()
                .Replace(markdown, match =>
                {
                    var style = match.Groups["display"].Success ? "display" : "inline";
                    if (!match.Groups[style].Success)
                        return match.Value;
                    formulas.Add(
                        $"<span class=\"tex {style}\">{WebUtility.HtmlEncode(match.Groups[style].Value)}</span>"
                    );
                    return $"TEXSPAN{formulas.Count - 1}END";
                })
        );
        return Placeholder()
            .Replace(html, match =>
                formulas.ElementAtOrDefault(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
                ?? match.Value
            );
    }

    [GeneratedRegex(
        """
            (?<ticks>`+).+?\k<ticks> | \\\$
            | \$\$(?<display>.+?)\$\$
            | (?<display>\\begin\{(?<name>[a-z]+\*?)\}.+?\\end\{\k<name>\})
            | \$(?<inline>(?:\\.|(?!\n\n)[^$\\])+)\$(?!\d)
            """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CodeOrTex();

    [GeneratedRegex("TEXSPAN([0-9]{1,6})END")]
    private static partial Regex Placeholder();
}
