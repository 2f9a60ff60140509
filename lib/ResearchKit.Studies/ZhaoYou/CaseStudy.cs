using ResearchKit.Learning;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The experiments of Figures 7 to 12: learn the demand, design the chain three ways, and simulate.</summary>
public static class CaseStudy
{
    internal const string RobustName = "Distributionally robust",
        StochasticName = "Stochastic",
        DeterministicName = "Deterministic";

    /// <summary>
    /// The bootstrap, a Gaussian and the GAN, each fitted to two years in three and scored on the third.
    /// </summary>
    public static IEnumerable<(string Name, SamplerScore Score)> ScoreSamplers(
        CaseStudySettings settings,
        CancellationToken cancellationToken = default
    )
    {
        var history = Guard.NotNull(settings).Network.History;
        double[][] seen = [.. history.Where((_, year) => year % 3 != 1)];
        double[][] heldOut = [.. history.Where((_, year) => year % 3 == 1)];
        SamplerScore Score(Sampler sampler) => SamplerScore.Of(sampler.Sample(1_000, seed: 1), seen, heldOut);

        yield return ("Bootstrap", Score(Sampler.Bootstrap(seen)));
        yield return ("Gaussian", Score(Sampler.Gaussian(seen)));
        yield return ("GAN", Score(Gan.Train(seen, settings.Epochs, settings.Gan, cancellationToken)));
    }

    /// <summary>
    /// The GAN, trained on all the years. A draw is twelve monthly totals. In a notebook it draws the losses. If it is
    /// stopped it returns the generator so far, whose description says so.
    /// </summary>
    public static Sampler LearnDemand(CaseStudySettings settings, CancellationToken cancellationToken = default)
    {
        using var gan = new Gan(Guard.NotNull(settings).Network.History, settings.Gan);
        using var live = new LiveDisplay();
        return LiveTraining.Follow(gan, settings.Epochs, live, cancellationToken);
    }

    /// <summary>
    /// Figure 7a: the procedure of Figure 2 on (P6). In a notebook it draws the plans as they are tested. If none
    /// passes, the design is that of one more sample average problem, and its caveat says that it is not validated.
    /// </summary>
    /// <param name="settings">The model, the risk and the procedure's counts.</param>
    /// <param name="years">Draws twelve monthly totals, as the result of <see cref="LearnDemand"/> does.</param>
    /// <param name="cancellationToken">Stops the procedure, which returns the best validated plan so far.</param>
    public static SolvedDesign Robust(
        CaseStudySettings settings,
        Sampler years,
        CancellationToken cancellationToken = default
    )
    {
        var chain = Guard.NotNull(settings).ChanceModel(settings.Network, settings.Risk, settings.Ambiguity);
        var demand = Guard.NotNull(years).Select(settings.Network.Demand);
        var options = settings.Procedure;
        var solution = LiveRuns.FollowChance(
            chain.Model,
            demand,
            options,
            "Cost ($ million a year)",
            cancellationToken
        );
        if (!solution.HasPlan)
            cancellationToken.ThrowIfCancellationRequested();

        Plan UntestedPlan()
        {
            var samples = demand.Sample(options.Samples, options.Seed);
            return chain.Model.SolveSampleAverage(samples, options.SampleAverage, cancellationToken).Plan;
        }

        var plan = solution.Status == ChanceStatus.NoValidatedPlan ? UntestedPlan() : solution.Plan;
        var caveat = solution.Status switch
        {
            ChanceStatus.GapReached => null,
            ChanceStatus.NoValidatedPlan => "not validated",
            ChanceStatus.BoundsCrossed => "with bounds that cross",
            _ => SolvedDesign.Stopped(solution.Gap),
        };
        return new SolvedDesign(RobustName, plan, chain.Outcome(plan), solution.LowerBound, caveat)
        {
            Procedure = solution,
        };
    }

    /// <summary>Figure 7b: the plants with the least mean cost over the scenarios.</summary>
    public static SolvedDesign Stochastic(CaseStudySettings settings, CancellationToken cancellationToken = default) =>
        Counterpart(settings, StochasticName, Guard.NotNull(settings).Scenarios, cancellationToken);

    /// <summary>Figure 7c: the plants with the least cost in the mean year.</summary>
    public static SolvedDesign Deterministic(
        CaseStudySettings settings,
        CancellationToken cancellationToken = default
    ) => Counterpart(Guard.NotNull(settings), DeterministicName, groups: 1, cancellationToken);

    /// <summary>
    /// Figures 11 and 12: a design's plants, run at least cost in years drawn from the history with replacement. Every
    /// design meets the same years.
    /// </summary>
    /// <param name="settings">The two-stage model and the number of years.</param>
    /// <param name="design">
    /// A plan of either model. Each first-stage variable of the two-stage model is fixed at the value of its namesake.
    /// </param>
    /// <param name="cancellationToken">Stops the simulation.</param>
    public static ChainOutcome[] Simulate(
        CaseStudySettings settings,
        Plan design,
        CancellationToken cancellationToken = default
    )
    {
        var chain = Guard.NotNull(settings).TwoStageModel(settings.Network);
        var years = Sampler.Bootstrap(settings.Network.History).Sample(settings.SimulatedYears, seed: 1);
        return chain.Operate(chain.Adopt(Guard.NotNull(design)), years, cancellationToken);
    }

    private static SolvedDesign Counterpart(
        CaseStudySettings settings,
        string method,
        int groups,
        CancellationToken cancellationToken
    )
    {
        var chain = settings.TwoStageModel(settings.Network);
        var scenarios = settings.Network.Scenarios(groups);
        var solution = chain.SolveExtensiveForm(scenarios, settings.Procedure.SampleAverage, cancellationToken);
        if (!solution.HasPlan)
            cancellationToken.ThrowIfCancellationRequested();

        var caveat = solution.Status == SolveStatus.Optimal ? null : SolvedDesign.Stopped(solution.Gap);
        var outcome = chain.Outcome(solution.Plan, scenarios);
        return new SolvedDesign(method, solution.Plan, outcome, solution.LowerBound, caveat);
    }
}
