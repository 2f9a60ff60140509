namespace ResearchKit.Learning;

/// <summary>
/// A trained variational autoencoder, as in Brenner et al.'s section 3.1 and Appendix B. It works in the data's own
/// units, and only training needs Torch.
/// </summary>
public sealed class Vae
{
    private static readonly VersionedFile<VaeWeights> ModelFile = new("researchkit-vae", 1, "a VAE", "Vae.Save");

    private readonly VaeWeights weights;
    private readonly ReluNetwork encoder;

    internal Vae(VaeWeights weights) =>
        (this.weights, encoder, Decoder) = (weights, weights.ScaledEncoder(), weights.ScaledDecoder());

    /// <summary>
    /// f_θ, with batch normalisation and scaling folded into its layers. Pass it to <see cref="UncertaintySet.Latent"/>
    /// or <see cref="Sampler.Decoded"/>.
    /// </summary>
    public ReluNetwork Decoder { get; }

    /// <summary>The losses of every epoch.</summary>
    public IReadOnlyList<VaeEpoch> History => weights.History.AsReadOnly();

    /// <summary>Where the training was interrupted; null if it ran to its end.</summary>
    internal string? Interruption { get; private init; }

    /// <summary>
    /// Minimises (D/2) log(mean squared error) + β KL on standardised samples: the evidence lower bound of a Gaussian
    /// decoder whose one variance is fitted. Of the epochs with β at its peak, the one with the least validation loss
    /// is kept.
    /// </summary>
    /// <param name="samples">
    /// The data. A constant coordinate is left out of training and decoded as that constant.
    /// </param>
    /// <param name="options">The networks' shape and the schedule.</param>
    /// <param name="progress">Called after each epoch.</param>
    /// <param name="cancellationToken">Stops the training, which then throws.</param>
    /// <exception cref="InvalidOperationException">The training diverged, or collapsed to one point.</exception>
    public static Vae Train(
        IReadOnlyList<double[]> samples,
        VaeOptions? options = null,
        Action<VaeEpoch>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new VaeOptions();
        return TrainEach([(samples, options.Seed)], options, progress, cancellationToken)[0];
    }

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, of another version, or no model of this library.
    /// </exception>
    public static Vae Load(string path) => new(ModelFile.Read(path));

    /// <summary>
    /// Writes the weights, the scaling and the history as versioned JSON with a checksum: the whole file or none.
    /// </summary>
    public void Save(string path) => ModelFile.Write(path, weights);

    /// <summary>h_φ: the mean of each sample's latent distribution.</summary>
    public double[][] Encode(IReadOnlyList<double[]> samples) =>
        encoder.Decode(Guard.Vectors(samples, nameof(samples)));

    /// <summary>The decoder's shape, the epochs, and whether the training was interrupted.</summary>
    public override string ToString() =>
        $"VAE with the {Decoder} as decoder, {Interruption ?? $"trained for {History.Count} epochs"}";

    /// <summary>
    /// As <see cref="Train"/>, but an interrupt lets the epoch finish, and returns the best network so far.
    /// </summary>
    internal static Vae TrainUntil(
        IReadOnlyList<double[]> samples,
        VaeOptions options,
        Action<VaeEpoch> progress,
        CancellationToken interrupt
    )
    {
        var learner = new VaeLearner(samples, options, options.Seed);
        TorchRuntime.Load();
        VaeTraining.Run([learner], options, progress, interrupt, CancellationToken.None);

        // The checks of a finished training would take a young network for a diverged one.
        return learner.EpochCount == options.Epochs
            ? new Vae(learner.Result())
            : new Vae(learner.Weights()) { Interruption = Interrupted.After(learner.EpochCount, options.Epochs) };
    }

    /// <summary>
    /// Independent trainings on datasets of one shape, each with its own seed. Together they cost Torch the overhead of
    /// one.
    /// </summary>
    internal static Vae[] TrainEach(
        IEnumerable<(IReadOnlyList<double[]> Samples, int Seed)> datasets,
        VaeOptions options,
        Action<VaeEpoch>? progress,
        CancellationToken cancellation
    )
    {
        VaeLearner[] learners = [.. datasets.Select(dataset => new VaeLearner(dataset.Samples, options, dataset.Seed))];
        TorchRuntime.Load();
        VaeTraining.Run(learners, options, progress, interrupt: CancellationToken.None, cancellation);
        return Array.ConvertAll(learners, learner => new Vae(learner.Result()));
    }
}
