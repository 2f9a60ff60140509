using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Formatting;

namespace ResearchKit.Notebooks;

/// <summary>How each type is shown in a notebook. A new display is one more line in <see cref="Register"/>.</summary>
internal static class Displays
{
    public static void Register()
    {
        ChartDisplay.Register();
        Html<DataFrame>(TableHtml.Render);
    }

    private static void Html<T>(Func<T, string> render)
    {
        Formatter.Register<T>((value, writer) => writer.Write(render(value)), HtmlFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType);
    }
}
