namespace ResearchKit;

public sealed partial class Criterion
{
    /// <summary>
    /// Data-driven adaptive nested robust optimization, Ning and You's (18): the worst case over the set that one
    /// Dirichlet process mixture learns from all points, whatever their labels.
    /// </summary>
    /// <param name="samples">The observations.</param>
    /// <param name="budget">Δ, which may be fractional.</param>
    /// <param name="sets">How components become sets.</param>
    /// <param name="mixture">How the mixture is fitted.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    public static Criterion Ddanro(
        IReadOnlyList<double[]> samples,
        double budget,
        LearnedSetOptions? sets = null,
        MixtureOptions? mixture = null,
        CancellationToken cancellationToken = default
    ) => WorstCase(DirichletProcessMixture.Fit(samples, mixture, cancellationToken).ToSet(budget, sets));

    /// <summary>
    /// Data-driven stochastic robust optimization, Ning and You's (17): the expectation over classes of the worst case
    /// over each class's own learned set.
    /// </summary>
    /// <param name="data">
    /// The observations with their labels, such as <see cref="Table.Labelled(string, TwoStageModel)"/> gives.
    /// </param>
    /// <param name="budget">Φ, which may be fractional.</param>
    /// <param name="sets">How components become sets.</param>
    /// <param name="mixture">How each class's mixture is fitted.</param>
    /// <param name="cancellationToken">Stops the fits.</param>
    public static Criterion Ddsro(
        LabelledData data,
        double budget,
        LearnedSetOptions? sets = null,
        MixtureOptions? mixture = null,
        CancellationToken cancellationToken = default
    )
    {
        Guard.NonNegative(budget, "The budget");
        return DdsroByBudget(data, sets, mixture, cancellationToken)(budget);
    }

    /// <summary>
    /// Independent sources of uncertainty, such as supply and demand, each with a criterion on its own coordinates,
    /// which follow one another. Their classes multiply, as do their sets or their scenarios. All must be worst cases,
    /// or mixtures of worst cases, or all expectations.
    /// </summary>
    public static Criterion Product(params IEnumerable<Criterion> sources)
    {
        const double MostNumbers = 1e8;
        ScenarioClass[][] all = [.. Guard.NotNull(sources).Select(source => Guard.NotNull(source).Classes)];
        if (all.Length == 0)
            throw new ArgumentException("The product is empty. Give at least one criterion.", nameof(sources));
        var isKnown = all.All(classes => classes.All(each => each is KnownClass));
        if (!isKnown && !all.All(classes => classes.All(each => each is AmbiguousClass { Set.Rows.Length: 0 })))
            throw new NotSupportedException(
                "A product needs sources that are all worst cases, or all expectations. "
                    + "State any other criterion on all uncertain values together."
            );
        var count = all.Aggregate(1.0, (product, classes) =>
            product * classes.Sum(each => (each as KnownClass)?.Atoms.Length ?? 1)
        );
        if (count * all.Sum(classes => classes[0].Dimension) > (isKnown ? MostNumbers : MostNumbers / 100))
            throw new ArgumentException(
                $"The product has {Words.Figure(count)} {(isKnown ? "scenarios" : "classes")}, too many "
                    + "to list. Draw a sample of them.",
                nameof(sources)
            );

        ScenarioClass[] products =
        [
            .. Combinations
                .Of(all)
                .Select(choice =>
                    isKnown
                        ? (ScenarioClass)JointDistribution([.. choice.Cast<KnownClass>()])
                        : JointSet([.. choice.Cast<AmbiguousClass>()])
                ),
        ];
        return new Criterion(
            products switch
            {
                [AmbiguousClass only] => $"worst case over the {only.Set.Support}",
                [_] => $"expectation over {Words.Count((long)count, "scenario")}",
                _ => $"mixture of {products.Length} classes",
            },
            products
        );
    }

    /// <summary><see cref="Ddsro"/> for any budget, from one fit of each class.</summary>
    internal static Func<double, Criterion> DdsroByBudget(
        LabelledData data,
        LearnedSetOptions? sets,
        MixtureOptions? mixture,
        CancellationToken cancellationToken
    )
    {
        // A column that is negative in any class can be negative, so no class cuts it.
        var floor = DirichletProcessMixture.FloorOf(Guard.NotNull(data).Samples);
        Func<double, UncertaintySet> Learn(DataClass each)
        {
            if (
                each.Samples is [var first, ..] points
                && points.Length > first.Length
                && points.All(first.SequenceEqual)
            )
                return _ => UncertaintySet.Box(first, first);
            var fitted = ForClass(each, () => DirichletProcessMixture.Fit(each.Samples, mixture, cancellationToken));
            return budget => ForClass(each, () => fitted.ToSet(budget, sets, floor));
        }

        Func<double, UncertaintySet>[] learned = [.. data.Classes.Select(Learn)];
        return budget =>
            Mixture(data.Classes.Zip(learned, (each, setAt) => (each.Probability, WorstCase(setAt(budget)))));
    }

    private static T ForClass<T>(DataClass each, Func<T> learn)
    {
        try
        {
            return learn();
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"The class '{each.Label}' cannot be learned. {error.Message}", error);
        }
    }

    private static KnownClass JointDistribution(KnownClass[] classes) =>
        new(
            Joint(classes),
            [
                .. Combinations
                    .Of(classes.Select(each => each.Atoms))
                    .Select(atoms => new Atom(
                        [.. atoms.SelectMany(atom => atom.Scenario)],
                        0,
                        atoms.Aggregate(1.0, (p, atom) => p * atom.Probability)
                    )),
            ]
        );

    private static AmbiguousClass JointSet(AmbiguousClass[] classes) =>
        new(Joint(classes), AmbiguitySet.All(UncertaintySet.Product(classes.Select(each => each.Set.Support))));

    private static double Joint(IEnumerable<ScenarioClass> classes) =>
        classes.Aggregate(1.0, (p, each) => p * each.Probability);
}
