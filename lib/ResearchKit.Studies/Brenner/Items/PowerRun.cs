namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The trials of section 4.2 by method, each in the order of the seeds. Tables 1 and 5 and Figures 4 and 5 share them.
/// </summary>
internal sealed record PowerRun(ILookup<string, PowerOutcome> Outcomes, Lazy<PowerDays> Days, PowerTrial First)
{
    public const int PublishedTrials = 8;

    public const double ProofSeconds = 20;

    public static int[] LatentDimensions => [2, 4, 8];

    public int TrialCount => Outcomes.First().Count();

    public DataOrigin Origin => First.IsStandIn ? DataOrigin.StandIn : DataOrigin.Public;

    public string? Reduction => TrialCount < PublishedTrials ? $"{TrialCount} of {PublishedTrials} trials" : null;

    /// <summary>Every method for one seed before any for the next, so a run that is cut short is balanced.</summary>
    public static PowerTrial[] Trials(Profile profile)
    {
        var isPaper = profile == Profile.Paper;
        var common = new PowerTrial(
            PublicDataset.NewEngland.Find() is null,
            0,
            null,
            CapacityExpansion.Training,
            CapacityExpansion.Ascent,
            new PowerCosts(),
            CapacityExpansion.Options.RelativeGap,
            MostIterations: 40,
            IsTimed: false
        );
        if (!isPaper)
            common = common with
            {
                Training = common.Training with { Epochs = 12 },
                Ascent = common.Ascent with { StepSize = 0.2 },
                Gap = 0.02,
                MostIterations = 6,
            };
        return
        [
            .. Enumerable
                .Range(1, isPaper ? PublishedTrials : 2)
                .Select(seed => common with { Seed = seed, IsTimed = seed == 1 })
                .SelectMany(trial =>
                    (PowerTrial[])
                        [
                            trial with
                            {
                                Scale = BudgetScale.StandardDeviation,
                            },
                            trial with
                            {
                                Scale = BudgetScale.Variance,
                            },
                            .. LatentDimensions.Select(latent =>
                                trial with
                                {
                                    Training = trial.Training with { LatentDimension = latent },
                                }
                            ),
                        ]
                ),
        ];
    }

    public static PowerRun Of(RunContext context, bool proves = false)
    {
        var (trials, days) = (Trials(context.Profile), new Lazy<PowerDays>(() => PowerDays.Load()));
        var outcomes = context.Each(trials, trial =>
            (
                Method: trial.Method(),
                Outcome: proves ? trial.Proved(context, days, ProofSeconds) : trial.In(context, days)
            )
        );
        return new PowerRun(outcomes.ToLookup(each => each.Method, each => each.Outcome), days, trials[0]);
    }

    public PowerTimes Times(string method) =>
        Outcomes[method].Select(outcome => outcome.Times).OfType<PowerTimes>().First();

    public Estimate Mean(string method, Func<PowerOutcome, double> value) =>
        Estimate.Of(Outcomes[method].Select(value));

    /// <summary>In percent of the baseline's test cost on the same split.</summary>
    public Estimate Saving(string method, string baseline) =>
        Estimate.Of(Outcomes[method].Zip(Outcomes[baseline], (own, other) => own.Plan.SavingOver(other.Plan)));
}
