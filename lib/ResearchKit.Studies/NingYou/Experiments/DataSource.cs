using System.Collections.Concurrent;
using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// An experiment's labelled observations of the needs, of supply or of demand, and the sets learned from them.
/// </summary>
public sealed class DataSource
{
    private const int HeldOutSeedOffset = 5;

    private readonly Population population;
    private readonly ExperimentSettings settings;

    // A mixture does not depend on the budget, so each is fitted once.
    private readonly ConcurrentDictionary<string, Func<double, Criterion>> learned = [];

    internal DataSource(Population population, LabelledData data, ExperimentSettings settings) =>
        (this.population, Data, this.settings) = (population, data, settings);

    /// <summary>The observations.</summary>
    public LabelledData Data { get; }

    internal double Budget { get; init; }

    internal IReadOnlyList<string> AxisTitles { get; init; } = [];

    /// <summary>The polytopes of each class in the paper's figure, if it has one.</summary>
    internal IReadOnlyList<int>? PublishedComponents { get; init; }

    /// <summary>Figure 1: the points by class.</summary>
    public GenericChart DataChart() =>
        Charts.Sets(AxisTitles, Data.Classes.Select(each => (each.Label, each.Samples, (UncertaintySet?)null)));

    /// <summary>Figures 2, 7 and 8: each class's points and its learned set.</summary>
    public GenericChart SetChart(CancellationToken cancellationToken = default) =>
        SetChart(LearnSets(cancellationToken));

    /// <summary>Each class's number of polytopes beside the paper's, and the share of points that they cover.</summary>
    public DataFrame SetTable(CancellationToken cancellationToken = default) =>
        LearnSets(cancellationToken)
            .Select(row => new
            {
                row.Class.Label,
                row.Class.Probability,
                row.PublishedComponents,
                row.Components,
                Difference = row.Components - row.PublishedComponents,
                Own = 100 * row.Coverage,
                HeldOut = 100 * row.HeldOutCoverage,
            })
            .ToDataFrame(
                "Class",
                "Probability",
                "Polytopes, paper",
                "Polytopes, ours",
                "Difference",
                "Own points covered (%)",
                "Held-out points covered (%)"
            );

    /// <summary>The data's size.</summary>
    public override string ToString() => Data.ToString();

    internal GenericChart SetChart(IEnumerable<ClassSet> sets)
    {
        static string Name(DataClass each) => FormattableString.Invariant($"{each.Label} (p = {each.Probability:G2})");
        return Charts.Sets(
            AxisTitles,
            sets.Select(row => (Name(row.Class), row.Class.Samples, (UncertaintySet?)row.Set))
        );
    }

    internal ClassSet[] LearnSets(CancellationToken cancellation)
    {
        var heldOut = population
            .Sample(settings.HeldOutCount, settings.Seed + HeldOutSeedOffset)
            .Classes.ToDictionary(each => each.Label, each => each.Samples);
        ClassSet Learn(DataClass each, int position)
        {
            var mixture = DirichletProcessMixture.Fit(each.Samples, settings.Mixtures, cancellation);
            var set = mixture.ToSet(Budget, settings.Sets);
            return new ClassSet(
                each,
                set,
                PublishedComponents?[position],
                mixture.Components.Count(component => component.Weight >= settings.Sets.Threshold),
                set.Coverage(each.Samples),
                heldOut.TryGetValue(each.Label, out var fresh) ? set.Coverage(fresh) : double.NaN
            );
        }

        return [.. Data.Classes.Select(Learn)];
    }

    internal Criterion CriterionOf(string method, double budget, CancellationToken cancellation)
    {
        Func<double, Criterion> Learn(string name) =>
            Methods.CriterionByBudget(name, Data, settings.Sets, settings.Mixtures, cancellation);
        return learned.GetOrAdd(Guard.NotNull(method), Learn)(budget);
    }
}
