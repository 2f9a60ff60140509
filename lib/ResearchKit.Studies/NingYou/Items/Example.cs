namespace ResearchKit.Studies.NingYou;

/// <summary>The ledger's experiment on one of the paper's three problems, at the sizes of a profile.</summary>
internal sealed class Example
{
    public const double PaperGap = ExperimentSettings.PaperGap;

    // Figure 19 has this horizon in both profiles.
    private static readonly NetworkSettings ShortCase2 = NetworkSettings.Case2 with
    {
        Network = ProcessNetwork.Case2 with { PeriodCount = 3 },
        SolvedSamples = 3,
        EvaluatedSamples = 100,
    };

    /// <param name="number">0 for the motivating example, or the case study's number.</param>
    /// <param name="profile">The quick profile shortens the horizon of case study 2.</param>
    public Example(int number, Profile profile) =>
        (Number, Profile, Experiment) = (number, profile, ExperimentOf(SettingsOf(number, profile)));

    public int Number { get; }

    public Profile Profile { get; }

    public Experiment Experiment { get; }

    public ExampleExperiment Motivating => (ExampleExperiment)Experiment;

    public NetworkExperiment CaseStudy => (NetworkExperiment)Experiment;

    public TwoStageModel Model => Experiment.Model;

    public NetworkPlanning Planning => CaseStudy.Planning;

    /// <summary>The budget of each source.</summary>
    public double[] Budgets => [.. Experiment.Sources.Select(source => source.Budget)];

    public string ObjectiveTitle => Experiment.ObjectiveTitle;

    /// <summary>+1 where more is better.</summary>
    public double Sense => Model.IsMaximization ? 1 : -1;

    public static ExperimentSettings SettingsOf(int number, Profile profile) =>
        (number, profile) switch
        {
            (0, _) => new ExampleSettings(),
            (1, _) => NetworkSettings.Case1,
            (_, Profile.Quick) => ShortCase2,
            _ => NetworkSettings.Case2,
        };

    public static Experiment ExperimentOf(ExperimentSettings settings) =>
        settings is ExampleSettings example
            ? new ExampleExperiment(example)
            : new NetworkExperiment((NetworkSettings)settings);

    public Criterion CriterionOf(string method, double[] budgets) =>
        Experiment.CriterionAt(method, budgets, CancellationToken.None);
}
