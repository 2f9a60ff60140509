using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Figures 6 and 7, in three steps: collect examples, train the generator, and score it at several epochs. The
/// defaults are the paper's sizes, where it gives them.
/// </summary>
public sealed record TrainingExperiment
{
    /// <summary>The model, and the inputs that each instance perturbs.</summary>
    public GreenCase Case
    {
        get;
        init => field = Guard.NotNull(value, nameof(Case));
    } = new();

    /// <summary>The number of training instances.</summary>
    public int Instances
    {
        get;
        init => field = Guard.Positive(value, nameof(Instances));
    } = 5_000;

    /// <summary>The images, the networks and the schedule.</summary>
    public ScenarioGeneratorOptions Options
    {
        get;
        init => field = Guard.NotNull(value, nameof(Options));
    } = new();

    /// <summary>The generator is kept after its first epoch, and after each of this many equal stages.</summary>
    public int Stages
    {
        get;
        init => field = Guard.Positive(value, nameof(Stages));
    } = 6;

    /// <summary>The number of held-out instances whose images are compared.</summary>
    public int HeldOutInstances
    {
        get;
        init => field = Guard.Positive(value, nameof(HeldOutInstances));
    } = 50;

    /// <summary>The number of held-out instances on which Algorithm 1 is timed.</summary>
    public int TimedInstances
    {
        get;
        init => field = Guard.Positive(value, nameof(TimedInstances));
    } = 3;

    /// <summary>Whether it is timed only on the subproblem of an instance's last plan.</summary>
    public bool LastPlanOnly { get; init; }

    internal IEnumerable<int> StageEpochs =>
        Enumerable.Range(0, Stages + 1).Select(stage => Math.Max(1, Options.Epochs * stage / Stages)).Distinct();

    /// <summary>
    /// The settings of the ledger's run at a profile. Those of the paper profile made
    /// <see cref="GreenGenerator.Shipped"/>.
    /// </summary>
    public static TrainingExperiment Of(Profile profile) =>
        profile == Profile.Paper
            ? new()
            {
                Instances = 1_200,
                Options = new() { ImagesPerExample = 12 },
            }
            : new()
            {
                Instances = 4,
                Options = new()
                {
                    Epochs = 120,
                    BatchSize = 8,
                    ImagesPerExample = 2,
                    LearningRate = 1e-3,
                },
                Stages = 2,
                HeldOutInstances = 2,
                TimedInstances = 1,
                LastPlanOnly = true,
            };

    /// <summary>Solves the training instances, and returns the subproblems that were met.</summary>
    public IReadOnlyList<ScenarioExample> Examples(CancellationToken cancellationToken = default) =>
        ExamplesWith(new TrialRunner(cancellationToken));

    /// <summary>The same for the held-out instances.</summary>
    public IReadOnlyList<ScenarioExample> HeldOutExamples(CancellationToken cancellationToken = default) =>
        HeldOutWith(new TrialRunner(cancellationToken));

    /// <summary>Trains, and returns each stage's generator. After an interrupt the last is the one so far.</summary>
    /// <param name="examples">The result of <see cref="Examples"/>.</param>
    /// <param name="progress">Called after each epoch with the generator so far.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    public IReadOnlyList<ScenarioGenerator> Train(
        IReadOnlyList<ScenarioExample> examples,
        Action<ScenarioGenerator>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        List<ScenarioGenerator> stages = [];
        void AfterEpoch(ScenarioGenerator sofar)
        {
            if (StageEpochs.Contains(sofar.History.Count))
                stages.Add(sofar);
            progress?.Invoke(sofar);
        }

        var last = ScenarioGenerator.TrainUntil(examples, Options, AfterEpoch, cancellationToken);
        return [.. stages.Where(stage => stage.History.Count < last.History.Count), last];
    }

    /// <summary>Scores each generator as the results are read.</summary>
    /// <param name="generators">The result of <see cref="Train"/>, or any others for this model.</param>
    /// <param name="heldOut">The result of <see cref="HeldOutExamples"/>.</param>
    /// <param name="cancellationToken">Stops the scoring, and then throws.</param>
    public IEnumerable<TrainingScore> Score(
        IReadOnlyList<ScenarioGenerator> generators,
        IReadOnlyList<ScenarioExample> heldOut,
        CancellationToken cancellationToken = default
    ) => ScoreWith(Guard.NotNull(generators), Guard.NotNull(heldOut), new TrialRunner(cancellationToken));

    internal ScenarioExample[] ExamplesWith(TrialRunner runner) => ExampleTrial.Run(Case, 0, Instances, runner);

    internal ScenarioExample[] HeldOutWith(TrialRunner runner) =>
        ExampleTrial.Run(Case, ExampleTrial.FirstHeldOut, HeldOutInstances, runner);

    internal IEnumerable<TrainingScore> ScoreWith(
        IReadOnlyList<ScenarioGenerator> generators,
        IReadOnlyList<ScenarioExample> heldOut,
        TrialRunner runner
    )
    {
        var timing = new SeedExperiment
        {
            Case = Case,
            Instances = TimedInstances,
            LastPlanOnly = LastPlanOnly,
        };
        var unseeded = timing.From(SeedExperiment.None, runner);
        return runner.Each(generators, generator =>
        {
            var rows = generator.Generate(heldOut[0].Request, 0).Length;
            var images = new ExampleImages(heldOut, rows);
            var seeded = (timing with { Generator = generator }).From(SeedExperiment.Generated, runner);
            return new TrainingScore(generator, images, seeded, unseeded);
        });
    }
}
