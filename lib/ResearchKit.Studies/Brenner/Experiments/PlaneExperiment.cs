using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>Figure 2: four sets that are calibrated on the same bivariate samples.</summary>
public static class PlaneExperiment
{
    /// <summary>Fits the box (6a), the budget set (6b), the ellipsoid (6c) and the VAE's set, in this order.</summary>
    public static IReadOnlyList<(string Name, PlaneRegion Region)> Run(
        PlaneSettings settings,
        CancellationToken cancellationToken = default
    )
    {
        var calibration = Guard.NotNull(settings).Calibration;
        Require.EnoughFor(calibration, settings.Samples.Calibration, "Samples.Calibration");
        var data = settings.Data();
        var vae = Vae.Train(data.Training, settings.Training with { Seed = settings.Seed }, null, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return
        [
            ("Box", PlaneRegion.Of(calibration.Box(data.Training, data.Calibration))),
            ("Budget", PlaneRegion.Of(calibration.Budget(data.Training, data.Calibration, BudgetScale.Variance))),
            ("Ellipsoid", PlaneRegion.Of(calibration.Ellipsoid(data.Training, data.Calibration))),
            ("AGRO", PlaneRegion.Of(vae.Decoder, calibration.Ball(vae.Encode(data.Calibration)))),
        ];
    }
}
