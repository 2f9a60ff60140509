namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The case study's stored trials, which Figures 7 to 12 share. Each is computed when first read.</summary>
internal sealed record ChainRun(RunContext Context, IllinoisNetwork Network, ChainTrial Trial)
{
    public const int SimulatedYears = 100;

    public ProcedureRecord Procedure =>
        Context.Trial("zhao-you/chain-procedure", Trial, trial => trial.RunProcedure(Network, Context));

    /// <summary>Distributionally robust, stochastic and deterministic, as in Figure 7.</summary>
    public ChainDesign[] Designs =>
        Context.Each([ChainTrial.Robust, ChainTrial.Stochastic, ChainTrial.Deterministic], method =>
            method == ChainTrial.Robust ? Procedure.Design : Counterpart(method)
        );

    public SamplerScore GanScore =>
        Context.Trial("zhao-you/chain-gan-score", Trial, trial => trial.ScoreGan(Network, Context.Cancellation));

    public DataOrigin Data =>
        Network.HasStandInCorn || Network.HasStandInDemand ? DataOrigin.StandIn : DataOrigin.Public;

    public static ChainRun Of(RunContext context, IllinoisNetwork network) =>
        new(context, network, ChainTrial.Of(context.Profile, network));

    public ChainDesign Counterpart(string method) =>
        Context.Trial("zhao-you/chain-counterpart", (Trial, method), _ =>
            Trial.SolveCounterpart(Network, method, Context.Cancellation)
        );

    public MilpRecord OneMilp(bool asPublished) =>
        Context.Trial("zhao-you/chain-milp", (Trial, asPublished), _ =>
            ChainTrial.SolveOneMilp(
                Network,
                asPublished,
                TimeSpan.FromSeconds(ChainTrial.SingleMilpSeconds),
                Context.Cancellation
            )
        );

    /// <summary>The same years for every design, drawn from the history with replacement.</summary>
    public SimulatedYear[] Simulate(ChainDesign design) =>
        Context.Trial("zhao-you/chain-simulation", (Trial, design.Method, design.Planned.TotalCost), _ =>
            Array.ConvertAll(
                BiofuelChain
                    .TwoStage(Network)
                    .Simulate(
                        design.Planned.Capacities,
                        Sampler.Bootstrap(Network.History).Sample(SimulatedYears, seed: 1),
                        Context.Cancellation
                    ),
                year => new SimulatedYear(
                    year.TotalCost,
                    Network.Economics.ExternalPrice * year.ExternalFuel,
                    year.BuysExternalFuel
                )
            )
        );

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
}
