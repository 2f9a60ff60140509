using ResearchKit.Learning;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>Figure 2: four sets calibrated on the same bivariate samples.</summary>
internal static class PlaneItem
{
    public static ItemResult Run(RunContext context)
    {
        var (data, calibration) = (Split.Of(PlaneRegion.ExampleSamples(2500, seed: 1), calibration: 500, test: 1000, seed: 1), new Calibration());
        var vae = Vae.Train(data.Training, ProductionDistribution.Training with { LatentDimension = 2, Seed = 1 }, null, context.Cancellation);
        (string Name, PlaneRegion Region)[] sets =
        [
            ("Box", PlaneRegion.Of(calibration.Box(data.Training, data.Calibration))),
            ("Budget", PlaneRegion.Of(ProductionTrial.BudgetSet(data))),
            ("Ellipsoid", PlaneRegion.Of(ProductionTrial.EllipsoidSet(data))),
            ("AGRO", PlaneRegion.Of(vae.Decoder, calibration.Ball(vae.Encode(data.Calibration)))),
        ];
        var (learned, smallest) = (sets[^1].Region, sets[..^1].Min(set => set.Region.Area));
        var share = Estimate.Of(data.Test.Select(point => 100 * learned.Share([point])));
        return new ItemResult(
            sets.Select(set => new { set = set.Name, area = Math.Round(set.Region.Area, 1), test_share = set.Region.Share(data.Test) }).ToDataFrame(),
            [
                Claim.Test("The VAE's set covers a smaller region than the classical sets", learned.Area < smallest, "its area over the smallest of theirs", DataOrigin.StandIn, ours: Math.Round(learned.Area / smallest, 2)),
                Claim.Test(
                    "The VAE's set holds 95% of unseen samples", share.Exceeds(95), FormattableString.Invariant($"the 95% interval of the share of {share.Count} samples, {share.Lower:F1} to {share.Upper:F1}, must lie above 95"),
                    DataOrigin.StandIn, 95, Math.Round(share.Mean, 1), "calibration covers encoded samples, and decoding pulls them towards the modes"),
            ],
            Charts.Scatter("ξ₁", "ξ₂", [new("Observed", data.Test.Select(point => point[0]), data.Test.Select(point => point[1])), .. sets.Select(set => set.Region.Edge(set.Name))], "Four sets, each calibrated to 95%"));
    }
}
