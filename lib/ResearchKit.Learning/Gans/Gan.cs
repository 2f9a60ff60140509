namespace ResearchKit.Learning;

/// <summary>
/// A generative adversarial network under training: the game (1) of Zhao and You. The generator maximises ln D(G(z)),
/// which has the same equilibrium and does not stall while it is losing. One thread at a time may use it; its samplers
/// need no Torch.
/// </summary>
public sealed class Gan : IDisposable
{
    private readonly GanGame game;
    private readonly List<GanEpoch> history = [];
    private bool isDisposed;

    /// <summary>
    /// An untrained network for the data. A coordinate that is constant in them is always drawn as that constant.
    /// </summary>
    public Gan(IReadOnlyList<double[]> samples, GanOptions? options = null)
    {
        var points = Guard.Vectors(samples, nameof(samples));
        if (points.All(point => point.SequenceEqual(points[0])))
            throw new ArgumentException(
                "A GAN needs at least 2 different observations. Give more, or use Sampler.Bootstrap.",
                nameof(samples)
            );
        if (options?.InitialGuess is { } guess)
            Guard.SameLength(guess.Dimension, "A draw of InitialGuess", points[0].Length, "an observation");
        TorchRuntime.Load();
        game = new GanGame(points, options ?? new GanOptions());
    }

    /// <summary>The losses of every epoch so far.</summary>
    public IReadOnlyList<GanEpoch> History => history.AsReadOnly();

    /// <summary>Trains a new network for the given epochs, and returns its generator.</summary>
    public static Sampler Train(
        IReadOnlyList<double[]> samples,
        int epochs,
        GanOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var gan = new Gan(samples, options);
        return gan.Advance(epochs, cancellationToken);
    }

    /// <summary>
    /// Trains for so many more epochs, and returns the generator as it then is. Later training does not change that
    /// sampler.
    /// </summary>
    /// <exception cref="InvalidOperationException">The training diverged.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled. The finished epochs are kept.</exception>
    public Sampler Advance(int epochs, CancellationToken cancellationToken = default)
    {
        var (sampler, interruption) = AdvanceUntil(epochs, progress: null, cancellationToken);
        return interruption is null ? sampler : throw new OperationCanceledException(cancellationToken);
    }

    /// <summary>
    /// As <see cref="Advance"/>, but an interrupt returns the generator so far, and where it stopped.
    /// </summary>
    internal (Sampler Sampler, string? Interruption) AdvanceUntil(
        int epochs,
        Action? progress,
        CancellationToken interrupt
    )
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(epochs);
        for (var finished = 0; finished < epochs; finished++)
        {
            if (interrupt.IsCancellationRequested)
            {
                var interruption = Interrupted.After(finished, epochs);
                return (game.Freeze().WithRemark($", from a training that was {interruption}"), interruption);
            }

            var (discriminator, generator) = game.PlayEpoch();
            history.Add(
                double.IsFinite(discriminator + generator)
                    ? new GanEpoch(history.Count + 1, discriminator, generator)
                    : throw new InvalidOperationException(
                        $"The training diverged in epoch {history.Count + 1}. "
                            + "Lower LearningRate, or look for outliers in the data."
                    )
            );
            progress?.Invoke();
        }

        return (game.Freeze(), null);
    }

    /// <summary>Frees the tensors. The samplers stay valid.</summary>
    public void Dispose()
    {
        if (!isDisposed)
            game.Dispose();
        isDisposed = true;
    }

    /// <summary>The epochs so far.</summary>
    public override string ToString() => $"GAN trained for {history.Count} epochs";
}
