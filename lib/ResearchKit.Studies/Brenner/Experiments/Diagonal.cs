using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>Scatter charts of two quantities that should be equal.</summary>
internal static class Diagonal
{
    /// <summary>The points, and the line y = x between two values.</summary>
    public static GenericChart Scatter(
        string xTitle,
        string yTitle,
        IEnumerable<Series> points,
        string title,
        double least,
        double most,
        bool log = false
    )
    {
        double[] ends = [least, most];
        var line = HouseStyle.Trace(
            "scatter",
            new
            {
                name = "Equal",
                x = ends,
                y = ends,
                mode = "lines",
                line = new
                {
                    color = "#777777",
                    dash = "dash",
                    width = 1,
                },
            }
        );
        var chart = Charts.Scatter(xTitle, yTitle, points, title, log, log);
        return GenericChart.setLayout(
            GenericChart.getLayout(chart),
            GenericChart.ofTraceObjects(false, GenericChart.getTraces(chart).Append(line))
        );
    }
}
