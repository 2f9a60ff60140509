using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Column generation with the published pricing MILP, from one kind of seeds, on the subproblems of a held-out
/// instance.
/// </summary>
/// <param name="Instance">Counts the held-out instances from 0.</param>
/// <param name="Source">The kind of seeds.</param>
/// <param name="Generator">The last epoch of the generator, if that is the source.</param>
internal sealed record SeedTrial(int Instance, string Source, GeneratorEpoch? Generator)
{
    public const string None = "No seeds";
    public const string Generated = "Generator";
    private const string Random = "Random vertices";
    private const string Previous = "Previous iteration";
    private const string Corners = "Lowest and highest corner";

    public static string[] Sources { get; } = [None, Random, Previous, Corners, Generated];

    public static Seeded[] Run(RunContext context, int instances, string source, ScenarioGenerator generator) =>
        [
            .. context
                .Each(Enumerable.Range(0, instances), instance =>
                    context.Trial(
                        "zhou/seeds",
                        new SeedTrial(instance, source, source == Generated ? generator.History[^1] : null),
                        _ =>
                        {
                            var examples = TrainingRun.Examples(context, TrainingRun.FirstHeldOut + instance, 1);
                            TorchRuntime.Load();
                            return examples
                                .Select(
                                    (example, i) =>
                                        Solve(
                                            instance,
                                            example.Request,
                                            request =>
                                                source switch
                                                {
                                                    Generated => generator.Propose(request),
                                                    Random => RandomVertices(
                                                        request.Set.Support,
                                                        Seeds.Stream(i, $"vertices {instance}")
                                                    ),
                                                    Previous => examples[..i]
                                                        .SelectMany(earlier => earlier.WorstCase, (_, at) => at.Values),
                                                    Corners =>
                                                    [
                                                        [.. request.Set.Support.Lower],
                                                        [.. request.Set.Support.Upper],
                                                    ],
                                                    _ => [],
                                                },
                                            context.Cancellation
                                        )
                                )
                                .ToArray();
                        }
                    )
                )
                .SelectMany(seeded => seeded),
        ];

    public override string ToString() =>
        $"{Source}{(Generator is null ? "" : $" after epoch {Generator.Number}")} on held-out instance {Instance}";

    /// <summary>As many as an image has rows.</summary>
    private static double[][] RandomVertices(UncertaintySet box, Random random) =>
        ScenarioImage.Decode(
            box,
            [
                .. Enumerable
                    .Range(0, new ScenarioGeneratorOptions().Rows)
                    .Select(_ => Array.ConvertAll(ScenarioImage.Columns(box), _ => random.Next(2) == 1)),
            ]
        );

    private static Seeded Solve(
        int instance,
        ScenarioRequest request,
        Func<ScenarioRequest, IEnumerable<double[]>> source,
        CancellationToken cancellation
    )
    {
        var (criterion, options) = (
            Criterion.WorstCaseExpectation(request.Set),
            new SolveOptions
            {
                Algorithm = Algorithm.CcgDro,
                ScenarioSource = source,
                RelativeGap = GreenInstance.PaperGap,
            }
        );
        var found = request.IsFeasibility
            ? request.Plan.AssessViolation(criterion, options, cancellation)
            : request.Plan.Assess(criterion, options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return found.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            ? new Seeded(
                instance,
                request.IsFeasibility,
                found.Rounds.Count,
                found.Elapsed.TotalSeconds,
                found.Objective
            )
            : throw new InvalidOperationException(found.ToString());
    }
}
