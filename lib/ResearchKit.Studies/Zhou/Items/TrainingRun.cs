using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The key of one of the ledger's trainings, which is kept in files and resumes by epoch.</summary>
/// <param name="Instances">The single-cluster instances; the paper has 5,000.</param>
/// <param name="Options">The images and the schedule.</param>
internal sealed record TrainingRun(int Instances, ScenarioGeneratorOptions Options)
{
    /// <summary>The experiment's generators, each read from its file or else trained and saved.</summary>
    public static ScenarioGenerator[] Stages(TrainingExperiment experiment, RunContext context)
    {
        var key = new TrainingRun(experiment.Instances, experiment.Options);
        var folder = context.Trials.FolderOf("zhou/generator", key with { Options = key.Options with { Epochs = 1 } });
        var checkpoint = Path.Combine(folder, "checkpoint.json");
        var examples = new Lazy<ScenarioExample[]>(() => experiment.ExamplesWith(new TrialRunner(context)));
        bool IsPast(int epochs) =>
            File.Exists(checkpoint)
            && Directory
                .GetFiles(folder, "epoch-*.json")
                .Any(later => ScenarioGenerator.Load(later).History.Count > epochs);

        ScenarioGenerator Stage(int epochs)
        {
            var path = Path.Combine(folder, $"epoch-{epochs}.json");
            if (File.Exists(path))
                return ScenarioGenerator.Load(path);
            if (IsPast(epochs))
                throw new InvalidDataException(
                    $"{path} is missing, and the training is past it. Restore it, or delete its folder to train again."
                );
            var solved = examples.Value;
            var options = key.Options with { Epochs = epochs, Device = context.Device, Checkpoint = checkpoint };
            context.Trials.Take("zhou/generator", key);
            var untilStage = experiment with { Options = options };
            var stages = untilStage.Train(solved, sofar => context.Log(sofar.ToString()), context.Cancellation);

            // An interrupted training returns its epochs so far, which must not pass for this stage.
            context.Cancellation.ThrowIfCancellationRequested();
            stages[^1].Save(path);
            return ScenarioGenerator.Load(path);
        }

        return [.. experiment.StageEpochs.Select(Stage)];
    }
}
