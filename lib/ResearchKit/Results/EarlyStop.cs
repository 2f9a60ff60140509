using System.Globalization;

namespace ResearchKit;

/// <summary>What every display says of a solve that a limit, an interrupt or a failure ended.</summary>
internal static class EarlyStop
{
    public static bool Is(SolveStatus status) =>
        status is SolveStatus.LimitReached or SolveStatus.Cancelled or SolveStatus.Failed;

    /// <summary>Such as "Stopped early (LimitReached) with a gap of 12.5%"; null if the solve ran to its end.</summary>
    public static string? Describe(SolveStatus status, double gap) =>
        Is(status) ? $"Stopped early ({status}) with {Gap(gap)}" : null;

    /// <inheritdoc cref="Describe(SolveStatus, double)"/>
    public static string? Describe(ChanceStatus status, double gap) =>
        status switch
        {
            ChanceStatus.LimitReached => Describe(SolveStatus.LimitReached, gap),
            ChanceStatus.Cancelled => Describe(SolveStatus.Cancelled, gap),
            _ => null,
        };

    /// <summary>Such as "a gap of 12.5%".</summary>
    public static string Gap(double gap)
    {
        var percent = (100 * gap).ToString(Math.Abs(gap) < 1 ? "G3" : "F0", CultureInfo.InvariantCulture);
        return double.IsFinite(gap) ? $"a gap of {percent}%" : "an infinite gap";
    }
}
