using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The key under which the ledger stores one method on one split. It leaves out the settings that no profile changes.
/// </summary>
/// <param name="IsStandIn">Whether the days are generated.</param>
/// <param name="Seed">Seeds the split, the training and the ascent.</param>
/// <param name="Scale">For C&amp;CG on the budget-box set; null for AGRO.</param>
/// <param name="Training">For AGRO.</param>
/// <param name="Ascent">For AGRO.</param>
/// <param name="Costs">The model's parameters.</param>
/// <param name="Gap">The loop's tolerance.</param>
/// <param name="MostIterations">The loop's limit.</param>
/// <param name="IsTimed">
/// Whether times are kept. Other trials do not depend on the clock, and may share a busy machine.
/// </param>
internal sealed record PowerTrial(
    bool IsStandIn,
    int Seed,
    BudgetScale? Scale,
    VaeOptions Training,
    AscentOptions Ascent,
    PowerCosts Costs,
    double Gap,
    int MostIterations,
    bool IsTimed
)
{
    public string Method() =>
        Scale is { } scale ? PowerExperiment.Name(scale) : BrennerStudy.Agro(Training.LatentDimension);

    public PowerOutcome In(RunContext context, PowerSettings settings, Lazy<PowerDays> days) =>
        context.Trial("brenner/power", this, _ =>
        {
            var own = settings with
            {
                Seed = Seed,
                Trials = 1,
                Scales = Scale is { } scale ? [scale] : [],
                LatentDimensions = Scale is null ? [Training.LatentDimension] : [],
                ProofLimit = null,
            };
            var outcome = PowerExperiment.Run(own, days.Value, null, context.Cancellation).Plans[0].Record;
            return IsTimed ? outcome : outcome with { Times = null };
        });

    /// <summary>For C&amp;CG, the outcome with the gap that the exact adversary leaves on its plan.</summary>
    public PowerOutcome Proved(RunContext context, PowerSettings settings, Lazy<PowerDays> days)
    {
        var outcome = In(context, settings, days);
        if (Scale is not { } scale || settings.ProofLimit is not { } limit)
            return outcome;
        var gap = context.Trial("brenner/power-proof", new Proof(this, outcome.Plan, limit.TotalSeconds), proof =>
        {
            var model = new CapacityExpansion(days.Value, Costs).Model;
            var set = settings.BudgetSet(settings.Deal(days.Value, Seed), scale);
            return Baseline.ProvedGap(model, set, proof.Plan, settings.Options, proof.Seconds, context.Cancellation);
        });
        return outcome with { Plan = outcome.Plan with { Gap = gap } };
    }

    /// <summary>A baseline of our own on the same split: the worst case over the calibration days themselves.</summary>
    public PlanOutcome OnHeldOutDays(RunContext context, PowerSettings settings, Lazy<PowerDays> days)
    {
        var key = new
        {
            IsStandIn,
            Seed,
            Gap,
            Costs,
        };
        return context.Trial("brenner/power-simpler", key, _ =>
        {
            var data = settings.Deal(days.Value, Seed);
            var model = new CapacityExpansion(days.Value, Costs).Model;
            var criterion = Criterion.WorstCase(UncertaintySet.Finite(data.Calibration));
            var solution = model.Solve(
                criterion,
                settings.Options with
                {
                    IterationLimit = null,
                },
                context.Cancellation
            );
            return PlanOutcome.Of(solution, data.Test, context.Cancellation);
        });
    }

    public override string ToString() => $"{Method()}, seed {Seed}";

    private sealed record Proof(PowerTrial Trial, PlanOutcome Plan, double Seconds)
    {
        public override string ToString() => Trial.ToString();
    }
}
