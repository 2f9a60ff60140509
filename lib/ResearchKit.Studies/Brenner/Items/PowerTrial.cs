using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>One method on one random split of the days.</summary>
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
    /// <summary>The test days on which every iteration's plan is tried. The last plan is tried on all.</summary>
    public const int TraceDays = 200;

    public const string BudgetBox = "Budget-box",
        ByVariance = "Budget-box by variance";

    public string Method() =>
        Scale switch
        {
            null => BrennerStudy.Agro(Training.LatentDimension),
            BudgetScale.Variance => ByVariance,
            _ => BudgetBox,
        };

    public PowerOutcome In(RunContext context, Lazy<PowerDays> days) =>
        context.Trial("brenner/power", this, _ => Run(days.Value, context.Cancellation));

    /// <summary>
    /// For C&amp;CG, the outcome with the gap that the exact adversary leaves after some seconds on its plan.
    /// </summary>
    public PowerOutcome Proved(RunContext context, Lazy<PowerDays> days, double seconds)
    {
        var outcome = In(context, days);
        return Scale is not { } scale
            ? outcome
            : outcome with
            {
                Plan = outcome.Plan with
                {
                    Gap = context.Trial("brenner/power-proof", new Proof(this, outcome.Plan, seconds), _ =>
                        Baseline.ProvedGap(
                            new CapacityExpansion(days.Value, Costs).Model,
                            BudgetSet(Deal(days.Value), scale),
                            outcome.Plan,
                            Options(),
                            seconds,
                            context.Cancellation
                        )
                    ),
                },
            };
    }

    /// <summary>A baseline of our own on the same split: the worst case over the calibration days themselves.</summary>
    public PlanOutcome OnHeldOutDays(RunContext context, Lazy<PowerDays> days) =>
        context.Trial(
            "brenner/power-simpler",
            new
            {
                IsStandIn,
                Seed,
                Gap,
                Costs,
            },
            _ =>
            {
                var (data, model) = (Deal(days.Value), new CapacityExpansion(days.Value, Costs).Model);
                var solution = model.Solve(
                    Criterion.WorstCase(UncertaintySet.Finite(data.Calibration)),
                    Options() with
                    {
                        IterationLimit = null,
                    },
                    context.Cancellation
                );
                return PlanOutcome.Of(solution, data.Test, context.Cancellation);
            }
        );

    public override string ToString() => $"{Method()}, seed {Seed}";

    private static UncertaintySet BudgetSet(Split data, BudgetScale scale) =>
        new Calibration().BudgetBox(data.Training, data.Calibration, scale);

    private Split Deal(PowerDays days) =>
        Split.Of(days.Days, calibration: 100, test: 1000, Seeds.Derive(Seed, "split"));

    private SolveOptions Options() =>
        CapacityExpansion.Options with
        {
            RelativeGap = Gap,
            IterationLimit = MostIterations,
        };

    private PowerOutcome Run(PowerDays days, CancellationToken cancellation)
    {
        var (data, model) = (Deal(days), new CapacityExpansion(days, Costs).Model);
        if (Scale is { } scale)
            return Solve(
                model,
                BudgetSet(data, scale),
                Baseline.WithLocalSearch(Options()),
                data,
                double.NaN,
                cancellation
            );

        var clock = Stopwatch.StartNew();
        var vae = Vae.Train(data.Training, Training with { Seed = Seeds.Derive(Seed, "training") }, null, cancellation);
        var trainingSeconds = clock.Elapsed.TotalSeconds;
        var ball = new Calibration().Ball(vae.Encode(data.Calibration), within: vae.Encode(data.Training));
        var set = UncertaintySet.Latent(
            days.Physical(vae.Decoder),
            ball,
            Ascent with
            {
                Seed = Seeds.Derive(Seed, "ascent"),
            }
        );
        var metrics = GenerativeMetrics.Of(
            days.Standardised(data.Test),
            days.Standardised(Sampler.Decoded(vae.Decoder).Sample(data.Test.Count, Seeds.Derive(Seed, "samples")))
        );
        return Solve(model, set, Options(), data, trainingSeconds, cancellation) with { Metrics = metrics };
    }

    private PowerOutcome Solve(
        TwoStageModel model,
        UncertaintySet set,
        SolveOptions options,
        Split data,
        double trainingSeconds,
        CancellationToken cancellation
    )
    {
        using var run = model.Decompose(Criterion.WorstCase(set), options, cancellation);
        var (trace, calls) = (new List<PowerIteration>(), new List<double>());
        foreach (var iteration in run)
        {
            if (iteration is not { Plan: { } plan, WorstCase: [var worst] })
                continue;
            var atRisk = plan.Evaluate([.. data.Test.Take(TraceDays)], null, cancellation).ValueAtRisk();
            trace.Add(
                new PowerIteration(worst.Objective - plan.FirstStageObjective, atRisk - plan.FirstStageObjective)
            );
            calls.Add(run.Solution.Times.Subproblems.TotalSeconds - calls.Sum());
        }

        var times = IsTimed
            ? new PowerTimes(trainingSeconds, run.Solution.Times.Total.TotalSeconds, [.. calls], PeakMemory.Megabytes())
            : null;
        return new PowerOutcome(
            PlanOutcome.Of(run.Solution, data.Test, cancellation),
            [.. trace],
            run.Solution.WorstCase[0].Values,
            null,
            times
        );
    }

    private sealed record Proof(PowerTrial Trial, PlanOutcome Plan, double Seconds)
    {
        public override string ToString() => Trial.ToString();
    }
}
