using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>Checks of a saving in percent that was measured in paired trials.</summary>
internal static class SavingClaims
{
    /// <summary>
    /// The tolerance is the 95% interval of the difference of the two means, plus the print's rounding. One as wide as
    /// the published saving could not tell it from none, so agreement within it is inconclusive.
    /// </summary>
    public static Claim Size(
        string text,
        Estimate published,
        double rounding,
        Estimate ours,
        DataOrigin data,
        string ifDiffers
    )
    {
        var allowed = Math.Round(double.Hypot(published.HalfWidth, ours.HalfWidth) + rounding, 2);
        return allowed < published.Mean || Math.Abs(ours.Mean - published.Mean) > allowed
            ? Claim.Number(
                text,
                published.Mean,
                Math.Round(ours.Mean, 2),
                new Tolerance(Absolute: allowed),
                data,
                $"ours {ours}",
                ifDiffers
            )
            : Claim.Test(
                text,
                null,
                $"ours {ours}: too uncertain to tell the published saving from none",
                data,
                published.Mean,
                Math.Round(ours.Mean, 2)
            );
    }

    /// <summary>
    /// The test of both of the abstract's numbers: our own 95% interval, widened by the print's rounding, must hold it.
    /// </summary>
    public static Claim Headline(
        string text,
        double published,
        double rounding,
        Estimate ours,
        DataOrigin data,
        string ifDiffers
    ) => Size(text, new Estimate(published, StandardDeviation: 0, Count: 2), rounding, ours, data, ifDiffers);

    public static Claim Above(string text, double level, Estimate ours, DataOrigin data, string? ifDiffers = null) =>
        Claim.Test(
            text,
            ours.Exceeds(level),
            Invariant($"the interval of the mean must lie above {level}: {ours}"),
            data,
            level == 0 ? null : level,
            Math.Round(ours.Mean, 2),
            ifDiffers
        );
}
