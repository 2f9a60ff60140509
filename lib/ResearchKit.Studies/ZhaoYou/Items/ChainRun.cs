using System.Diagnostics;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The case study's stored trials, which Figures 7 to 12 share. Each is computed when first read.</summary>
internal sealed record ChainRun(RunContext Context, CaseStudySettings Settings)
{
    private static readonly TimeSpan SingleMilpLimit = TimeSpan.FromSeconds(120);

    public IllinoisNetwork Network => Settings.Network;

    public ChainTrial Trial { get; } = ChainTrial.Of(Settings);

    public ProcedureRecord Procedure => Context.Trial("zhao-you/chain-procedure", Trial, _ => RunProcedure());

    /// <summary>Distributionally robust, stochastic and deterministic, as in Figure 7.</summary>
    public ChainDesign[] Designs =>
        Context.Each([CaseStudy.RobustName, CaseStudy.StochasticName, CaseStudy.DeterministicName], method =>
            method == CaseStudy.RobustName ? Procedure.Design : Counterpart(method)
        );

    public SamplerScore GanScore =>
        Context.Trial("zhao-you/chain-gan-score", Trial, _ =>
            CaseStudy.ScoreSamplers(Settings, Context.Cancellation).Single(fit => fit.Name == "GAN").Score
        );

    public DataOrigin Data =>
        Network.HasStandInCorn || Network.HasStandInDemand ? DataOrigin.StandIn : DataOrigin.Public;

    public static ChainRun Of(RunContext context, IllinoisNetwork network) =>
        new(context, CaseStudySettings.For(context.Profile, network));

    public ChainDesign Counterpart(string method) => Context.Trial("zhao-you/chain-counterpart", (Trial, method), _ =>
        {
            var design =
                method == CaseStudy.DeterministicName
                    ? CaseStudy.Deterministic(Settings, Context.Cancellation)
                    : CaseStudy.Stochastic(Settings, Context.Cancellation);
            return new ChainDesign(method, design.Outcome, design.LowerBound);
        });

    /// <summary>The counterparts have no limit, so only the procedure can stop short of its gap.</summary>
    public string? Caveat(string method) =>
        method == CaseStudy.RobustName && Procedure.Gap > Settings.Procedure.RelativeGap
            ? SolvedDesign.Stopped(Procedure.Gap)
            : null;

    public MilpRecord OneMilp(bool asPublished) =>
        Context.Trial("zhao-you/chain-milp", (Trial, asPublished), _ =>
            ChainTrial.SolveOneMilp(Network, asPublished, SingleMilpLimit, Context.Cancellation)
        );

    public SimulatedYear[] Simulate(ChainDesign design) =>
        Context.Trial("zhao-you/chain-simulation", (Trial, design.Method, design.Planned.TotalCost), _ =>
        {
            var plants = BiofuelChain.TwoStage(Network).Build(design.Planned.Capacities);
            var price = Network.Economics.ExternalPrice;
            return Array.ConvertAll(
                CaseStudy.Simulate(Settings, plants, Context.Cancellation),
                year => new SimulatedYear(year.TotalCost, price * year.ExternalFuel, year.BuysExternalFuel)
            );
        });

    /// <summary>A claim of the paper. Each rests on our assumed costs, and says so.</summary>
    public Claim Test(
        string text,
        bool? holds,
        string test,
        double? published = null,
        double? ours = null,
        string? ifDiffers = null
    ) =>
        Claim.Test(
            text,
            holds,
            $"{test}; costs are assumed",
            Data,
            published,
            ours is { } value ? Math.Round(value, 4) : null,
            ifDiffers
        );

    /// <summary>Whether the values, in the order of <see cref="Designs"/>, fall strictly.</summary>
    public Claim Falling(string text, string what, IEnumerable<double> values, string? ifDiffers = null)
    {
        double[] all = [.. values];
        return Test(
            text,
            all.Zip(all.Skip(1)).All(pair => pair.First > pair.Second + 1e-6),
            FormattableString.Invariant(
                $"{what}: distributionally robust {all[0]:F1}, stochastic {all[1]:F1}, deterministic {all[2]:F1}"
            ),
            ifDiffers: ifDiffers
        );
    }

    private ProcedureRecord RunProcedure()
    {
        var clock = Stopwatch.StartNew();
        var years = CaseStudy.LearnDemand(Settings, Context.Cancellation);
        Context.Cancellation.ThrowIfCancellationRequested();
        var training = clock.Elapsed.TotalSeconds;

        // A draw stands for the generator's weights, so that problems of different trainings never mix.
        var draw = Network.Demand(years.Sample(1, seed: 0)[0])[0];
        var resumable = Settings.Procedure with
        {
            Cache = (number, solve) =>
                Context.Trial("zhao-you/chain-problem", (Setting: Trial, Draw: draw, Number: number), _ => solve()),
        };
        var design = CaseStudy.Robust(Settings with { Procedure = resumable }, years, Context.Cancellation);
        Context.Cancellation.ThrowIfCancellationRequested();

        var solution = design.Procedure!;
        var validated = solution.Plan;
        var solving = solution.Replications.Sum(each => each.Elapsed.TotalSeconds) / resumable.Threads;
        return new ProcedureRecord(
            new ChainDesign(design.Method, design.Outcome, design.LowerBound),
            Math.Max(clock.Elapsed.TotalSeconds, training + solving),
            solution.Gap,
            solution.Best!.Risks[0],
            validated.Model.ChanceConstraints[0].Violations(validated, [.. Network.History.Select(Network.Demand)]),
            [.. solution.Replications.Select(each => each with { ValidatedValues = each.IsValidated ? [] : null })],
            PeakMemory.Megabytes()
        );
    }
}
