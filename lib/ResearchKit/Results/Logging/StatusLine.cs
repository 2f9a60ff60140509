using System.Globalization;

namespace ResearchKit;

/// <summary>One line that says where a solve stands.</summary>
internal static class StatusLine
{
    public static string Seconds(TimeSpan elapsed) =>
        $"{elapsed.TotalSeconds.ToString("F2", CultureInfo.InvariantCulture), 8} s";

    public static string Of(Phase phase) =>
        phase switch
        {
            Phase.Master => "solving the master",
            Phase.Search => "searching for scenarios",
            Phase.Proof => "proving a worst case",
            _ => "checking the answer",
        };

    /// <summary>The bounds with their gap, if that is finite.</summary>
    public static string Of(ObjectiveBounds bounds) =>
        double.IsFinite(bounds.Gap)
            ? $"bounds {bounds}, gap {(100 * bounds.Gap).ToString("G3", CultureInfo.InvariantCulture)}%"
            : $"bounds {bounds}";

    /// <summary>The line of work in progress, with whatever the solver at work has proved.</summary>
    public static string Of(
        TimeSpan elapsed,
        string activity,
        double lower,
        double upper,
        SearchProgress? search,
        UserView view
    )
    {
        if (search is { IsProof: false })
        {
            lower = Math.Max(lower, search.Lower);
            upper = Math.Min(upper, search.Upper);
        }

        var proof = search is { IsProof: true }
            ? $"; the subproblem is in {view.Bounds(search.Lower, search.Upper)}"
            : "";
        return $"{Seconds(elapsed)}  {activity}: {Of(view.Bounds(Math.Min(lower, upper), upper))}{proof}";
    }
}
