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

        var proof = search is { IsProof: true } ? $"; {OfProof(search, view)}" : "";
        return $"{Seconds(elapsed)}  {activity}: {Of(view.Bounds(Math.Min(lower, upper), upper))}{proof}";
    }

    /// <summary>A proof bounds one class's Q − price, which is only a part of the objective.</summary>
    private static string OfProof(SearchProgress proof, UserView view)
    {
        if (proof.IsViolation)
            return "looking for a scenario that the plan cannot serve";
        var isMaximised = view.Reduced.Back.ObjectiveUnit < 0;
        var quantity = isMaximised ? "profit" : "cost";
        var range = view.Bounds(proof.Lower, proof.Upper);
        return $"the worst recourse {quantity} (without the first stage, net of any moment prices) is in {range}";
    }
}
