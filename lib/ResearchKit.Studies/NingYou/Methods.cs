namespace ResearchKit.Studies.NingYou;

/// <summary>The five methods that the paper compares, each as a criterion on labelled data.</summary>
public static class Methods
{
    /// <summary>The data's mean as the only scenario.</summary>
    public const string Deterministic = "Deterministic";

    /// <summary>Every point as a scenario, as in (2).</summary>
    public const string Stochastic = "Stochastic";

    /// <summary>The worst case over the smallest box that holds the data, as in (3).</summary>
    public const string Robust = "Robust";

    /// <summary>The worst case over one set learned without the labels, as in (4).</summary>
    public const string Ddanro = "DDANRO";

    /// <summary>The mean over classes of the worst case over each class's set, as in (5).</summary>
    public const string Ddsro = "DDSRO";

    /// <summary>All five, in the paper's order.</summary>
    public static IReadOnlyList<string> All { get; } = [Deterministic, Stochastic, Robust, Ddanro, Ddsro];

    /// <summary>
    /// A method's criterion on one source of data. Only DDANRO and DDSRO use the budget and the options.
    /// </summary>
    public static Criterion CriterionOf(
        string method,
        LabelledData data,
        double budget,
        LearnedSetOptions? options = null
    ) => CriterionByBudget(method, data, options, mixtures: null, CancellationToken.None)(budget);

    /// <summary>Fits what the method learns from the data, and returns its criterion at any budget.</summary>
    internal static Func<double, Criterion> CriterionByBudget(
        string method,
        LabelledData data,
        LearnedSetOptions? sets,
        MixtureOptions? mixtures,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        switch (method)
        {
            case Deterministic:
                return _ => Criterion.Expectation([MeanOf(data)]);
            case Stochastic:
                return _ => Criterion.Expectation(data.Samples);
            case Robust:
                var box = UncertaintySet.Box(ByColumn(data, Enumerable.Min), ByColumn(data, Enumerable.Max));
                return _ => Criterion.WorstCase(box);
            case Ddanro:
                var mixture = DirichletProcessMixture.Fit(data.Samples, mixtures, cancellation);
                return budget => Criterion.WorstCase(mixture.ToSet(budget, sets));
            case Ddsro:
                var ddsro = Criterion.DdsroByBudget(data, sets, mixtures, cancellation);
                return budget => ddsro(Guard.NonNegative(budget, "The budget"));
            default:
                throw new ArgumentException(
                    $"There is no method '{method}'. The methods are: {string.Join(", ", All)}.",
                    nameof(method)
                );
        }
    }

    internal static double[] MeanOf(LabelledData data) => ByColumn(data, Enumerable.Average);

    private static double[] ByColumn(LabelledData data, Func<IEnumerable<double>, double> statistic)
    {
        var points = data.Samples;
        return [.. points[0].Select((_, k) => statistic(points.Select(point => point[k])))];
    }
}
