using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>One trial of section 4.1: every method on one instance and its data.</summary>
/// <param name="Seed">That of the <see cref="ProductionDistribution"/>.</param>
/// <param name="Budget">C&amp;CG on the budget set (6b), solved exactly.</param>
/// <param name="Ellipsoid">C&amp;CG on the ellipsoid (6c), against a local search.</param>
/// <param name="Agro">One for each bottleneck dimension.</param>
public sealed record ProductionTrial(
    int Seed,
    PlanOutcome Budget,
    PlanOutcome Ellipsoid,
    IReadOnlyList<AgroOutcome> Agro
)
{
    internal static SolveOptions Options { get; } = new() { IterationLimit = 200 };

    /// <summary>
    /// Runs a trial for each seed. Their networks are trained side by side, which is quicker than one by one.
    /// <see cref="ProductionExperiment.Run"/> takes every other setting too, and a model of your own.
    /// </summary>
    public static IReadOnlyList<ProductionTrial> Run(
        int facilities,
        int markets,
        IEnumerable<int> seeds,
        IEnumerable<int> latentDimensions,
        VaeOptions training,
        CancellationToken cancellationToken = default
    )
    {
        var settings = ProductionSettings.Paper with { Training = training };
        return
        [
            .. ProductionExperiment.RunTogether(
                settings,
                (facilities, markets),
                [.. seeds],
                latentDimensions,
                null,
                cancellationToken
            ),
        ];
    }

    /// <summary>AGRO's outcome for a bottleneck dimension that was run.</summary>
    public AgroOutcome With(int latentDimension) =>
        Agro.FirstOrDefault(each => each.LatentDimension == latentDimension)
        ?? throw new ArgumentException($"This trial has no run with L = {latentDimension}.", nameof(latentDimension));

    internal static UncertaintySet BudgetSet(Split data) => ProductionSettings.Paper.BudgetSet(data);
}
