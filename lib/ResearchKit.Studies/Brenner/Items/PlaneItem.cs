using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Figure 2: four sets calibrated on the same bivariate samples. The paper gives no KL weight, so the studies' 1 and a
/// lower one are both shown.
/// </summary>
internal static class PlaneItem
{
    public static ItemResult Run(RunContext context)
    {
        var settings = PlaneSettings.Paper;
        var data = settings.Data();
        double[] weights = [1, 0.3];
        var runs = Array.ConvertAll(weights, weight =>
            PlaneExperiment.Run(
                settings with
                {
                    Training = settings.Training with { KlWeight = weight },
                },
                context.Cancellation
            )
        );
        var classical = runs[0].SkipLast(1).ToArray();
        (string Name, PlaneRegion Region)[] learned =
        [
            .. weights.Zip(runs, (weight, sets) => (Invariant($"AGRO, KL weight {weight}"), sets[^1].Region)),
        ];
        IEnumerable<Claim> Claims((string Name, PlaneRegion Region) set)
        {
            var (ratio, share) = (
                set.Region.Area / classical.Min(other => other.Region.Area),
                Estimate.Of(data.Test.Select(point => 100 * set.Region.Share([point])))
            );
            yield return Claim.Test(
                $"{set.Name}: the set covers a smaller region than the classical sets",
                ratio < 1 && share.Exceeds(95) == false ? null : ratio < 1,
                "its area over the smallest of theirs; a set that holds too few samples decides nothing; "
                    + "the training settings were chosen after a first run that fitted badly",
                DataOrigin.StandIn,
                ours: Math.Round(ratio, 2)
            );
            yield return Claim.Test(
                $"{set.Name}: the set holds 95% of unseen samples",
                share.Exceeds(95),
                Invariant($"the 95% interval of the share of {share.Count} samples, {share.Lower:F1} to ")
                    + Invariant($"{share.Upper:F1}, must lie above 95"),
                DataOrigin.StandIn,
                95,
                Math.Round(share.Mean, 1),
                "calibration covers encoded samples, and decoding pulls them towards the modes"
            );
        }

        var observed = new Series("Observed", data.Test.Select(point => point[0]), data.Test.Select(point => point[1]));
        return new ItemResult(
            classical
                .Concat(learned)
                .Select(set => new
                {
                    set = set.Name,
                    area = Math.Round(set.Region.Area, 1),
                    test_share = set.Region.Share(data.Test),
                })
                .ToDataFrame(),
            [.. learned.SelectMany(Claims)],
            [
                .. learned.Select(own =>
                    Charts.Scatter(
                        "ξ₁",
                        "ξ₂",
                        [observed, .. classical.Append(own).Select(set => set.Region.Edge(set.Name))],
                        "Four sets, each calibrated to 95%"
                    )
                ),
            ]
        );
    }
}
