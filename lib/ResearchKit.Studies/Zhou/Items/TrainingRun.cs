using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>A training of the generator on the first training instances, resumable by instance and by epoch.</summary>
/// <param name="Instances">The single-cluster instances; the paper has 5,000.</param>
/// <param name="Options">The images and the schedule.</param>
internal sealed record TrainingRun(int Instances, ScenarioGeneratorOptions Options)
{
    // Beyond the paper's 5,000, so that no size of training has seen them.
    public const int FirstHeldOut = 1_000_000;

    /// <summary>The run behind <see cref="GreenGenerator.Shipped"/>: about two hours on 2 cores.</summary>
    public static TrainingRun Recorded { get; } = new(1_200, new() { ImagesPerExample = 12 });

    public static TrainingRun Of(Profile profile) =>
        profile == Profile.Paper
            ? Recorded
            : new(
                6,
                new()
                {
                    Epochs = 12,
                    BatchSize = 16,
                    LearningRate = 1e-3,
                }
            );

    /// <summary>The solved subproblems of some training instances.</summary>
    public static ScenarioExample[] Examples(RunContext context, int first, int count)
    {
        var record = SunshineRecord.StandIn();
        var solved = context.Each(
            Enumerable.Range(first, count),
            number =>
                context.Trial("zhou/examples", number, _ =>
                    GreenGenerator
                        .Examples(GreenInstance.ForTraining(record, number), context.Cancellation)
                        .Select(example => new Subproblem(
                            example.Request.IsFeasibility,
                            [.. example.Request.Plan.Values],
                            [.. example.WorstCase.Select(at => at.Probability)],
                            [.. example.WorstCase.Select(at => at.Values)]
                        ))
                        .ToArray()
                ),
            Environment.ProcessorCount
        );
        return
        [
            .. new ThreadBudget(Environment.ProcessorCount)
                .Map(count, i =>
                {
                    var instance = GreenInstance.ForTraining(record, first + i);
                    return ScenarioExample.LastOfEachPlan(
                        solved[i]
                            .Select(each => new ScenarioExample(
                                new(
                                    instance.Planning.Model.CreatePlan(each.Plan),
                                    instance.Clusters[0].Set,
                                    each.IsFeasibility
                                ),
                                [
                                    .. each.Probabilities.Zip(each.Scenarios, (probability, scenario) =>
                                        new WeightedScenario(0, probability, scenario, double.NaN)
                                    ),
                                ]
                            ))
                    );
                })
                .SelectMany(examples => examples),
        ];
    }

    /// <summary>The generator after the first epoch and after each sixth of the training.</summary>
    public ScenarioGenerator[] Stages(RunContext context)
    {
        var folder = context.Trials.FolderOf("zhou/generator", this with { Options = Options with { Epochs = 1 } });
        var checkpoint = Path.Combine(folder, "checkpoint.json");
        var examples = new Lazy<ScenarioExample[]>(() => Examples(context, 0, Instances));
        return
        [
            .. Enumerable
                .Range(0, 7)
                .Select(sixth => Math.Max(1, Options.Epochs * sixth / 6))
                .Distinct()
                .Select(epochs =>
                {
                    var path = Path.Combine(folder, $"epoch-{epochs}.json");
                    if (!File.Exists(path))
                    {
                        if (
                            File.Exists(checkpoint)
                            && Directory
                                .GetFiles(folder, "epoch-*.json")
                                .Any(later => ScenarioGenerator.Load(later).History.Count > epochs)
                        )
                            throw new InvalidDataException(
                                $"{path} is missing, and the training is past it. "
                                    + "Restore it, or delete its folder to train again."
                            );
                        var (solved, options) = (
                            examples.Value,
                            Options with
                            {
                                Epochs = epochs,
                                Device = context.Device,
                                Checkpoint = checkpoint,
                            }
                        );
                        context.Trials.Take("zhou/generator", this);
                        ScenarioGenerator
                            .Train(solved, options, sofar => context.Log(sofar.ToString()), context.Cancellation)
                            .Save(path);
                    }

                    return ScenarioGenerator.Load(path);
                }),
        ];
    }

    private sealed record Subproblem(bool IsFeasibility, double[] Plan, double[] Probabilities, double[][] Scenarios);
}
