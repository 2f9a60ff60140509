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
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        var points = data.Samples;
        double[] ByColumn(Func<IEnumerable<double>, double> statistic) =>
            [.. points[0].Select((_, k) => statistic(points.Select(point => point[k])))];
        return method switch
        {
            Deterministic => Criterion.Expectation([ByColumn(Enumerable.Average)]),
            Stochastic => Criterion.Expectation(points),
            Robust => Criterion.WorstCase(UncertaintySet.Box(ByColumn(Enumerable.Min), ByColumn(Enumerable.Max))),
            Ddanro => Criterion.Ddanro(points, budget, options),
            Ddsro => Criterion.Ddsro(data, budget, options),
            _ => throw new ArgumentException(
                $"There is no method '{method}'. The methods are: {string.Join(", ", All)}.",
                nameof(method)
            ),
        };
    }
}
