using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The learned scenario source of the planning model.</summary>
public static class GreenGenerator
{
    private const string Resource = "generator.json";

    /// <summary>
    /// The generator that comes with the library. It fits any manufacturer of the published shape; docs/zhou.md
    /// describes its training.
    /// </summary>
    public static ScenarioGenerator Shipped =>
        field ??= ScenarioGenerator.Load(
            typeof(GreenGenerator).Assembly.GetManifestResourceStream(Resource)!,
            Resource
        );

    /// <summary>
    /// Whether <see cref="Shipped"/> can serve a case: its model must have the published one's numbers of variables
    /// and constraints.
    /// </summary>
    public static bool ShippedFits(GreenCase inputs)
    {
        static (int, int, int, int) Sizes(TwoStageModel model) =>
            (
                model.Symbols[SymbolKind.FirstStage].Count,
                model.Symbols[SymbolKind.Recourse].Count,
                model.Symbols[SymbolKind.Uncertain].Count,
                model.Constraints.Count
            );
        var own = Guard.NotNull(inputs).Model(inputs.Manufacturer);
        return Sizes(own.Model) == Sizes(new GreenPlanning(Manufacturer.Published).Model);
    }

    /// <summary>
    /// EC.3.2: the subproblems that C&amp;CG-DRO meets on an instance of one cluster. The worst cost of the last plan
    /// is proved, and those of earlier plans are what a local search finds.
    /// </summary>
    public static IReadOnlyList<ScenarioExample> Examples(
        GreenInstance instance,
        CancellationToken cancellationToken = default
    ) => Collect(Guard.NotNull(instance), new() { RelativeGap = GreenInstance.PaperGap }, cancellationToken);

    internal static IReadOnlyList<ScenarioExample> Collect(
        GreenInstance instance,
        SolveOptions options,
        CancellationToken cancellation
    ) =>
        instance.Clusters is [var cluster]
            ? ScenarioExample.Collect(
                instance.Planning.Model,
                cluster.Set,
                options with
                {
                    Algorithm = Algorithm.CcgDro with { Master = Master.Tree, Pricing = Pricing.Fastest },
                    SourceIsSurrogate = true,
                },
                cancellation
            )
            : throw new ArgumentException(
                $"Examples come from instances of one cluster, and this has {instance.Clusters.Count}. "
                    + "Use GreenInstance.ForTraining.",
                nameof(instance)
            );
}
