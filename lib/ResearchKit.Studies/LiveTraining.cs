using Plotly.NET;
using ResearchKit.Learning;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>
/// Trainings that draw their losses. The cell's interrupt returns the model so far, and both the chart and the model's
/// description then say so. Outside a notebook they only compute.
/// </summary>
public static class LiveTraining
{
    /// <summary>Trains as <see cref="Vae.Train"/> does. An interrupt lets the present epoch finish.</summary>
    public static Vae TrainLive(this VaeOptions options, IReadOnlyList<double[]> samples)
    {
        ArgumentNullException.ThrowIfNull(options);
        using var live = new LiveDisplay();
        return Follow(options, samples, live, Notebook.Cancellation);
    }

    /// <summary>Trains as <see cref="ScenarioGenerator.Train"/> does.</summary>
    public static ScenarioGenerator TrainLive(
        this ScenarioGeneratorOptions options,
        IReadOnlyList<ScenarioExample> examples
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        using var live = new LiveDisplay();
        return Follow(options, examples, live, Notebook.Cancellation);
    }

    /// <summary>Trains as <see cref="Gan.Advance"/> does.</summary>
    public static Sampler AdvanceLive(this Gan gan, int epochs)
    {
        ArgumentNullException.ThrowIfNull(gan);
        using var live = new LiveDisplay();
        return Follow(gan, epochs, live, Notebook.Cancellation);
    }

    internal static Vae Follow(
        VaeOptions options,
        IReadOnlyList<double[]> samples,
        LiveDisplay live,
        CancellationToken interrupt
    )
    {
        List<VaeEpoch> epochs = [];
        void Show(VaeEpoch epoch)
        {
            epochs.Add(epoch);
            live.Update(() => Losses(epochs, interruption: null));
        }

        var vae = Vae.TrainUntil(samples, options, Show, interrupt);
        live.Update(() => Losses(epochs, vae.Interruption));
        return vae;
    }

    internal static ScenarioGenerator Follow(
        ScenarioGeneratorOptions options,
        IReadOnlyList<ScenarioExample> examples,
        LiveDisplay live,
        CancellationToken interrupt
    )
    {
        void Show(ScenarioGenerator soFar) => live.Update(() => Losses(soFar));

        var generator = ScenarioGenerator.TrainUntil(examples, options, Show, interrupt);
        Show(generator);
        return generator;
    }

    internal static Sampler Follow(Gan gan, int epochs, LiveDisplay live, CancellationToken interrupt)
    {
        void Show() => live.Update(() => Losses(gan.History, interruption: null));

        var (sampler, interruption) = gan.AdvanceUntil(epochs, Show, interrupt);
        live.Update(() => Losses(gan.History, interruption));
        return sampler;
    }

    private static GenericChart Losses(List<VaeEpoch> epochs, string? interruption)
    {
        // The loss soars while the KL term is switched off, which would flatten the part that matters.
        double[] losses = [.. epochs.SelectMany(epoch => new[] { epoch.TrainingLoss, epoch.ValidationLoss }).Order()];
        var (least, median) = (losses[0], losses[losses.Length / 2]);
        double Shown(double loss) => loss <= least + (10 * (median - least)) ? loss : double.NaN;

        Series training = new("Training", epochs.Select(epoch => Shown(epoch.TrainingLoss)));
        Series validation = new("Validation", epochs.Select(epoch => Shown(epoch.ValidationLoss)));
        return Charts.Lines("Epoch", "Loss (nats)", [training, validation], Title(interruption));
    }

    private static GenericChart Losses(IReadOnlyList<GanEpoch> epochs, string? interruption)
    {
        Series discriminator = new("Discriminator", epochs.Select(epoch => epoch.DiscriminatorLoss));
        Series generator = new("Generator", epochs.Select(epoch => epoch.GeneratorLoss));
        return Charts.Lines("Epoch", "Loss", [discriminator, generator], Title(interruption));
    }

    private static GenericChart Losses(ScenarioGenerator generator)
    {
        Series distance = new("Wasserstein estimate", generator.History.Select(epoch => epoch.Wasserstein));
        Series penalty = new("Gradient penalty", generator.History.Select(epoch => epoch.Penalty));
        return Charts.Lines("Epoch", "Loss", [distance, penalty], Title(generator.Interruption));
    }

    private static string? Title(string? interruption) =>
        interruption is null ? null : $"The training was {interruption}";
}
