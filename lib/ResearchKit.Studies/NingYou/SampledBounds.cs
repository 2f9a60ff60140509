namespace ResearchKit.Studies.NingYou;

/// <summary>
/// Bounds on the best expected net present value over all pairs of a supply and a demand observation, when the pairs
/// are too many to list. The method is Mak, Morton and Wood's (1999), on samples with one pair from each pair of
/// classes.
/// </summary>
/// <param name="Value">A candidate plan's value, from independent samples.</param>
/// <param name="Shortfall">
/// How much a sample's proved upper bound exceeds the candidate's value on that same sample. In the mean this is at
/// least the candidate's distance from the optimum. </param>
public sealed record SampledBounds(Estimate Value, Estimate Shortfall)
{
    /// <summary>The optimum is at least this, with a confidence of about 97.5%.</summary>
    public double Lower => Value.Lower;

    /// <summary>The optimum is at most this, with a confidence of about 95%.</summary>
    public double Upper => Value.Upper + Shortfall.Upper;

    /// <summary>
    /// A sample of <paramref name="perPair"/> scenarios from each pair of classes, weighted by the pair's probability.
    /// </summary>
    public static Criterion Sample(LabelledData supply, LabelledData demand, int perPair, int seed)
    {
        var (scenarios, probabilities) = Draw(supply, demand, perPair, seed);
        return Criterion.Expectation(scenarios, probabilities);
    }

    /// <summary>Estimates both bounds around a candidate.</summary>
    /// <param name="candidate">Any plan of a maximisation that was not chosen on these samples.</param>
    /// <param name="supply">The supply observations.</param>
    /// <param name="demand">The demand observations.</param>
    /// <param name="solves">The samples that are solved, for the shortfall.</param>
    /// <param name="evaluations">The samples on which the candidate is evaluated, for its value.</param>
    /// <param name="seed">Seeds the samples.</param>
    /// <param name="options">
    /// The options of each solve. A looser gap loosens the upper bound, which stays valid.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SampledBounds Of(
        Plan candidate,
        LabelledData supply,
        LabelledData demand,
        int solves,
        int evaluations,
        int seed,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(candidate);
        ArgumentOutOfRangeException.ThrowIfLessThan(solves, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(evaluations, 2);
        var seeds = new Random(seed);
        double[] Values(double[][] scenarios, double[] probabilities) =>
            [
                .. candidate
                    .Evaluate(scenarios, options, cancellationToken)
                    .Objectives.Zip(probabilities, (value, probability) => value * probability),
            ];

        var (all, weights) = Draw(supply, demand, evaluations, seeds.Next());
        var value = Estimate.Of(
            Values(all, weights).Chunk(all.Length / evaluations).Select(sample => evaluations * sample.Sum())
        );
        return new SampledBounds(
            value,
            Estimate.Of(
                Enumerable
                    .Range(0, solves)
                    .Select(_ =>
                    {
                        var (scenarios, probabilities) = Draw(supply, demand, 1, seeds.Next());
                        var bound = candidate
                            .Model.Solve(Criterion.Expectation(scenarios, probabilities), options, cancellationToken)
                            .UpperBound;
                        return bound - Values(scenarios, probabilities).Sum();
                    })
            )
        );
    }

    /// <summary>The two bounds.</summary>
    public override string ToString() => FormattableString.Invariant($"between {Lower:F1} and {Upper:F1}");

    private static (double[][] Scenarios, double[] Probabilities) Draw(
        LabelledData supply,
        LabelledData demand,
        int perPair,
        int seed
    )
    {
        ArgumentNullException.ThrowIfNull(supply);
        ArgumentNullException.ThrowIfNull(demand);
        ArgumentOutOfRangeException.ThrowIfLessThan(perPair, 1);
        var random = new Random(seed);
        var pairs = (
            from first in supply.Classes
            from second in demand.Classes
            select (
                Supplies: first.Samples,
                Demands: second.Samples,
                Probability: first.Probability * second.Probability
            )
        ).ToArray();
        var drawn = Enumerable.Range(0, perPair).SelectMany(_ => pairs).ToArray();
        return (
            [
                .. drawn.Select(
                    double[] (pair) =>
                        [
                            .. pair.Supplies[random.Next(pair.Supplies.Length)],
                            .. pair.Demands[random.Next(pair.Demands.Length)],
                        ]
                ),
            ],
            [.. drawn.Select(pair => pair.Probability / perPair)]
        );
    }
}
