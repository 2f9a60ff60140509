using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace ResearchKit.Notebooks;

/// <summary>Assembles Plotly.NET charts in the house style from plotly.js attributes.</summary>
internal static class HouseStyle
{
    public const int Width = 760,
        Height = 440;

    // plotly.js looks categories up in a plain object, which has these keys already.
    private static readonly string[] InheritedKeys =
    [
        "constructor",
        "toString",
        "toLocaleString",
        "valueOf",
        "hasOwnProperty",
        "isPrototypeOf",
        "propertyIsEnumerable",
        "__proto__",
    ];

    /// <summary>A trace with the properties of an anonymous object as its attributes.</summary>
    public static Trace Trace(string type, object attributes) => Fill(new Trace2D(type), attributes);

    public static LinearAxis Axis(string title, string type = "linear", object? attributes = null)
    {
        if (string.IsNullOrWhiteSpace(title))
            throw new ArgumentException("Every axis needs a title: the quantity and its unit.");
        var axis = Fill(
            new LinearAxis(),
            new
            {
                type,
                automargin = true,
                zeroline = false,
                showline = true,
                linecolor = "#999",
                gridcolor = "#e8e8e8",
            }
        );
        axis.SetProperty("title", Fill(new Title(), new { text = Text(title), standoff = 10 }));
        return Fill(axis, attributes);
    }

    public static GenericChart Chart(
        IEnumerable<Trace> traces,
        string? title,
        LinearAxis xaxis,
        LinearAxis yaxis,
        object? attributes = null
    ) => Chart(traces, title, Fill(new Layout(), new { xaxis, yaxis }), attributes);

    /// <summary>A chart whose traces bring their own frame, as a Sankey diagram and a 3-D scene do.</summary>
    public static GenericChart WithoutAxes(IEnumerable<Trace> traces, string? title, object attributes) =>
        Chart(traces, title, new Layout(), attributes);

    private static GenericChart Chart(IEnumerable<Trace> traces, string? title, Layout layout, object? attributes)
    {
        Trace[] all = [.. traces];
        if (all.Length == 0)
            throw new ArgumentException("A chart needs at least one series.");
        Fill(
            layout,
            new
            {
                width = Width,
                height = Height,
                showlegend = true,
            }
        );
        layout.SetProperty(
            "margin",
            Fill(
                new Margin(),
                new
                {
                    l = 60,
                    r = 20,
                    b = 50,
                    t = title is null ? 20 : 50 + (25 * title.AsSpan().Count('\n')),
                }
            )
        );
        layout.SetProperty(
            "font",
            Fill(
                new Font(),
                new
                {
                    family = "Helvetica, Arial, sans-serif",
                    size = 13,
                    color = "#222",
                }
            )
        );
        Fill(layout, attributes);
        if (title is not null)
        {
            var font = ShrunkFont(title.Split('\n')[0], (int)layout.GetPropertyValue("width"));
            layout.SetProperty(
                "title",
                Fill(
                    new Title(),
                    new
                    {
                        text = Heading(title),
                        x = 0.02,
                        font,
                    }
                )
            );
        }
        var chart = GenericChart.ofTraceObjects(false, Microsoft.FSharp.Collections.ListModule.OfArray(all));
        return GenericChart.setLayout(layout, chart);
    }

    /// <summary>A smaller font for a title that plotly.js would cut off at the chart's edge; null if it fits.</summary>
    private static Font? ShrunkFont(string title, int width)
    {
        const int UsualSize = 18,
            LeastSize = 9;
        const double LetterWidthInEms = 0.5;
        var fitting = 0.96 * width / (LetterWidthInEms * title.Length);
        return fitting >= UsualSize ? null : Fill(new Font(), new { size = Math.Max(LeastSize, Math.Floor(fitting)) });
    }

    /// <summary>
    /// Plotly reads tags and entities in labels, and hands what lies between dollar signs to MathJax; a user's text
    /// must stay text.
    /// </summary>
    public static string Text(string text) =>
        InheritedKeys.Contains(text)
            ? $"&#{(int)text[0]};{text[1..]}"
            : text.Replace("&", "&amp;")
                .Replace("<", "&lt;")
                .Replace(">", "&gt;")
                .Replace("$", text.AsSpan().Count('$') > 1 ? "&#36;" : "$");

    /// <summary>JSON has no NaN or infinity, and plotly.js draws null as a gap.</summary>
    public static double?[] Values(IEnumerable<double> values) =>
        [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)];

    /// <summary>A title with a note as its second line. Either may be missing.</summary>
    public static string? Noted(string? title, string? note) =>
        title is null || note is null ? title ?? note : $"{title}\n{note}";

    /// <summary>The lines after a title's first are smaller.</summary>
    private static string Heading(string title)
    {
        var lines = title.Split('\n');
        var smaller = lines.Skip(1).Select(line => $"<br><span style=\"font-size:13px\">{Text(line)}</span>");
        return Text(lines[0]) + string.Concat(smaller);
    }

    private static T Fill<T>(T target, object? attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (var property in attributes?.GetType().GetProperties() ?? [])
            if (property.GetValue(attributes) is { } value)
                target.SetProperty(property.Name, value);
        return target;
    }
}
