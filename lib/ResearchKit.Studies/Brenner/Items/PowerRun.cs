namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The ledger's stored trials of section 4.2 by method, each in the order of the seeds. Tables 1 and 5 and Figures 4
/// and 5 share them.
/// </summary>
internal sealed record PowerRun(PowerSettings Settings, ILookup<string, PowerOutcome> Outcomes, Lazy<PowerDays> Days)
{
    public static int PublishedTrials => PowerSettings.Paper.Trials;

    public int TrialCount => Settings.Trials;

    public double ProofSeconds => Settings.ProofLimit.GetValueOrDefault().TotalSeconds;

    public DataOrigin Origin { get; } = IsStandIn ? DataOrigin.StandIn : DataOrigin.Public;

    public string? Reduction => TrialCount < PublishedTrials ? $"{TrialCount} of {PublishedTrials} trials" : null;

    private static bool IsStandIn => PublicDataset.NewEngland.Find() is null;

    /// <summary>Every method for one seed before any for the next, so a run that is cut short is balanced.</summary>
    public static IEnumerable<PowerTrial> Trials(PowerSettings settings)
    {
        var isStandIn = IsStandIn;
        foreach (var seed in Enumerable.Range(settings.Seed, settings.Trials))
        {
            var trial = new PowerTrial(
                isStandIn,
                seed,
                null,
                settings.Training,
                settings.Ascent,
                settings.Costs,
                settings.Options.RelativeGap,
                settings.Options.IterationLimit.GetValueOrDefault(),
                IsTimed: seed == settings.Seed
            );
            foreach (var scale in settings.Scales)
                yield return trial with
                {
                    Scale = scale,
                };
            foreach (var latent in settings.LatentDimensions)
                yield return trial with
                {
                    Training = trial.Training with { LatentDimension = latent },
                };
        }
    }

    public static PowerRun Of(RunContext context, bool proves = false)
    {
        var settings = context.Profile == Profile.Paper ? PowerSettings.Paper : Quick(PowerSettings.Paper);
        var days = new Lazy<PowerDays>(() => PowerDays.Load());
        var outcomes = context.Each(Trials(settings), trial =>
            (
                Method: trial.Method(),
                Outcome: proves ? trial.Proved(context, settings, days) : trial.In(context, settings, days)
            )
        );
        return new PowerRun(settings, outcomes.ToLookup(each => each.Method, each => each.Outcome), days);
    }

    public PowerTimes Times(string method) =>
        Outcomes[method].Select(outcome => outcome.Times).OfType<PowerTimes>().First();

    public Estimate Mean(string method, Func<PowerOutcome, double> value) =>
        Estimate.Of(Outcomes[method].Select(value));

    private static PowerSettings Quick(PowerSettings paper) =>
        paper with
        {
            Trials = 2,
            Training = paper.Training with { Epochs = 12 },
            Ascent = paper.Ascent with { StepSize = 0.2 },
            Options = paper.Options with { RelativeGap = 0.02, IterationLimit = 6 },
        };
}
