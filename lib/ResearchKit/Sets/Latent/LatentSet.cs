namespace ResearchKit;

/// <summary>A decoder's image of a latent ball: Brenner et al.'s 𝒰 = {f(z) : z ∈ 𝒵}.</summary>
internal sealed class LatentSet : UncertaintySet
{
    private readonly IDecoder decoder;
    private readonly NetworkProgram? exact;

    private LatentSet(IDecoder decoder, LatentBall ball, AscentOptions ascent, NetworkProgram? exact)
        : base(
            exact?.Least ?? [.. Enumerable.Repeat(double.NegativeInfinity, decoder.Dimension)],
            exact?.Most ?? [.. Enumerable.Repeat(double.PositiveInfinity, decoder.Dimension)]
        )
    {
        this.decoder = decoder;
        Ball = ball;
        Ascent = ascent;
        this.exact = exact;
        Center = Decode([ball.Center])[0];
    }

    public LatentBall Ball { get; }

    public AscentOptions Ascent { get; }

    /// <summary>The image of the ball's centre.</summary>
    public double[] Center { get; }

    /// <summary>The network as rows of a program.</summary>
    private NetworkProgram Exact =>
        exact
        ?? throw new NotSupportedException(
            $"Only a {nameof(ReluNetwork)} can be searched exactly, and this decoder is a "
                + $"{decoder.GetType().Name}. Use Algorithm.Default, which climbs its gradient."
        );

    internal override bool[] Rescalable => new bool[Dimension];

    public static LatentSet Checked(IDecoder decoder, LatentBall ball, AscentOptions? ascent)
    {
        Guard.SameLength(
            Guard.NotNull(decoder).LatentDimension,
            "The decoder's input",
            Guard.NotNull(ball).Dimension,
            "a point of the ball"
        );
        Guard.Positive(decoder.Dimension, "The decoder's dimension");
        return new LatentSet(
            decoder,
            ball,
            ascent ?? new AscentOptions(),
            decoder is ReluNetwork network ? new NetworkProgram(network, ball) : null
        );
    }

    public double[][] Decode(double[][] latents) =>
        Checked(decoder.Decode(latents), latents, Dimension, nameof(IDecoder.Decode));

    public double[][] PullBack(double[][] latents, double[][] gradients) =>
        Checked(decoder.PullBack(latents, gradients), latents, Ball.Dimension, nameof(IDecoder.PullBack));

    /// <summary>Refuses a decoder that no program can state.</summary>
    public void RequireExact() => _ = Exact;

    internal override UncertaintySet WithValuesIn(double[] units) => this;

    public override string ToString() => $"latent set in {Words.Count(Dimension, "dimension")}, from a {Ball}";

    internal override int[] AddTo(MathProgram program) => Exact.AddTo(program);

    internal override double[] Read(double[] values, int[] columns) =>
        Decode([Ball.Project(Exact.Latent(values, columns))])[0];

    private protected override bool ContainsWithinBounds(double[] point) =>
        throw new NotSupportedException(
            "Whether a point is in a decoder's image cannot be told. Encode it and test the latent point instead."
        );

    private static double[][] Checked(double[][]? answers, double[][] latents, int length, string method)
    {
        if (answers?.Length != latents.Length || answers.Any(answer => answer?.Length != length))
            throw new InvalidOperationException(
                $"The decoder's {method} must return {length} values for each of the {latents.Length} latent "
                    + "points that it is given."
            );
        var bad = Array.FindIndex(answers, answer =>
            !Array.TrueForAll(answer, value => Math.Abs(value) < Guard.SolverLimit)
        );
        if (bad < 0)
            return answers;
        throw new InvalidOperationException(
            $"The decoder's {method} gives NaN or a value beyond 1e15 at z = "
                + $"({string.Join(", ", latents[bad].Select(Words.Figure))}). "
                + "Correct the decoder or shrink the ball."
        );
    }
}
