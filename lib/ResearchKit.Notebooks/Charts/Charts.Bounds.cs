using Plotly.NET;

namespace ResearchKit.Notebooks;

public static partial class Charts
{
    /// <summary>
    /// A solve's lower and upper bound by iteration. An infinite bound is not drawn. The title says if the solve was
    /// stopped early, or has not ended.
    /// </summary>
    /// <param name="iterations">Such as <see cref="Solution.Iterations"/>.</param>
    /// <param name="method">Names the lines, and so picks their colour.</param>
    /// <param name="yTitle">The objective's name and unit.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart Bounds(
        IEnumerable<Iteration> iterations,
        string method = "Default",
        string yTitle = "Objective",
        string? title = null
    )
    {
        Iteration[] all = [.. iterations];
        var numbers = all.Select(iteration => (double)iteration.Number);
        Series upper = new($"{method}: upper bound", numbers, all.Select(iteration => iteration.UpperBound));
        Series lower = new($"{method}: lower bound", numbers, all.Select(iteration => iteration.LowerBound))
        {
            Dashed = true,
        };
        var heading = HouseStyle.Noted(title, WhyUnfinished(all.LastOrDefault()));
        return Lines("Iteration", yTitle, [upper, lower], heading, steps: true, markers: all.Length <= 40);
    }

    private static string? WhyUnfinished(Iteration? last) =>
        last switch
        {
            null => "No iteration has ended",
            { Ending: { } status } => EarlyStop.Describe(status, last.Gap),
            _ => $"Not finished: {EarlyStop.Gap(last.Gap)} after iteration {last.Number}",
        };
}
