namespace ResearchKit;

/// <summary>
/// How a model weighs its scenarios: Σ_s p_s · sup over P in 𝒫_s of E_P[Q(x, ξ)], for classes s with families 𝒫_s.
/// </summary>
public sealed partial class Criterion
{
    private readonly string description;

    private Criterion(string description, params ScenarioClass[] classes) =>
        (this.description, Classes) = (description, classes);

    internal ScenarioClass[] Classes { get; }

    /// <summary>
    /// The stochastic program: the expectation over scenarios, equally likely unless probabilities are given. One
    /// scenario gives the deterministic model. A scenario of probability zero is left out.
    /// </summary>
    public static Criterion Expectation(IReadOnlyList<double[]> scenarios, IReadOnlyList<double>? probabilities = null)
    {
        var points = Guard.Vectors(scenarios, nameof(scenarios));
        var weights = Guard.Probabilities(probabilities, points.Length, nameof(scenarios));
        return new Criterion(
            $"expectation over {points.Length} scenario{(points.Length == 1 ? "" : "s")}",
            new KnownClass(
                1,
                [.. points.Select((point, i) => new Atom(point, 0, weights[i])).Where(atom => atom.Probability > 0)]
            )
        );
    }

    /// <summary>Adaptive robust optimization: the worst scenario of the set.</summary>
    public static Criterion WorstCase(UncertaintySet set) =>
        new($"worst case over the {Guard.NotNull(set)}", new AmbiguousClass(1, AmbiguitySet.All(set)));

    /// <summary>
    /// Distributionally robust optimization: the worst expectation over the family. The recourse must be feasible
    /// almost surely under each member.
    /// </summary>
    public static Criterion WorstCaseExpectation(AmbiguitySet ambiguity) =>
        Guard.NotNull(ambiguity) is { Samples.Length: > 0, Radius: 0 }
            ? Expectation(ambiguity.Samples)
            : new($"worst expectation under {ambiguity}", new AmbiguousClass(1, ambiguity));

    /// <summary>A weighted sum of criteria, one for each class or cluster. The probabilities must sum to 1.</summary>
    public static Criterion Mixture(params IEnumerable<(double Probability, Criterion Criterion)> parts)
    {
        var all = Guard.NotNull(parts).ToArray();
        if (all.Length == 0)
            throw new ArgumentException(
                "The mixture is empty. Give at least one (probability, criterion) pair.",
                nameof(parts)
            );
        var weights = Guard.Probabilities([.. all.Select(part => part.Probability)], all.Length, "classes");
        ScenarioClass[] classes =
        [
            .. all.SelectMany(
                (part, i) =>
                    Guard
                        .NotNull(part.Criterion)
                        .Classes.Select(inner => inner with { Probability = weights[i] * inner.Probability })
            ),
        ];
        foreach (var other in classes)
            Guard.SameLength(
                classes[0].Dimension,
                "A scenario of the first class",
                other.Dimension,
                "one of a later class"
            );
        return new Criterion(
            $"mixture of {Words.Count(classes.Length, "class", "classes")}",
            [.. classes.Where(inner => inner.Probability > 0)]
        );
    }

    /// <summary>The criterion in words.</summary>
    public override string ToString() => description;
}
