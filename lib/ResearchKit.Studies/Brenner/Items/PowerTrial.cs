using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>One iteration's plan: the recourse cost that the adversary found, its 95% quantile on test days, and the adversary's time.</summary>
internal sealed record PowerIteration(double WorstRecourse, double RecourseAtRisk, double AdversarySeconds);

/// <summary>What one method did in one trial of section 4.2. Only AGRO has metrics and a training time.</summary>
internal sealed record PowerOutcome(PlanOutcome Plan, PowerIteration[] Trace, double[] WorstDay, GenerativeMetrics? Metrics, double TrainingSeconds, double PeakMegabytes);

/// <summary>One method on one random split of the days.</summary>
/// <param name="IsStandIn">Whether the days are generated.</param>
/// <param name="Seed">Seeds the split, the training and the ascent.</param>
/// <param name="Scale">For C&amp;CG on the budget-box set; null for AGRO.</param>
/// <param name="Training">For AGRO.</param>
/// <param name="Ascent">For AGRO.</param>
/// <param name="Costs">The model's parameters.</param>
/// <param name="Gap">The loop's tolerance.</param>
/// <param name="MostIterations">The loop's limit.</param>
/// <param name="ProofSeconds">The exact adversary's time on C&amp;CG's last plan.</param>
internal sealed record PowerTrial(bool IsStandIn, int Seed, BudgetScale? Scale, VaeOptions Training, AscentOptions Ascent, PowerCosts Costs, double Gap, int MostIterations, double ProofSeconds)
{
    /// <summary>The test days on which every iteration's plan is tried. The last plan is tried on all.</summary>
    public const int TraceDays = 200;

    public const string BudgetBox = "Budget-box", ByVariance = "Budget-box by variance";

    public string Method() => Scale switch { null => BrennerStudy.Agro(Training.LatentDimension), BudgetScale.Variance => ByVariance, _ => BudgetBox };

    public PowerOutcome In(RunContext context, Lazy<PowerDays> days) => context.Trial("brenner/power", this, _ => Run(days.Value, context.Cancellation));

    public override string ToString() => $"{Method()}, seed {Seed}";

    private PowerOutcome Run(PowerDays days, CancellationToken cancellation)
    {
        var (data, calibration) = (Split.Of(days.Days, calibration: 100, test: 1000, Seeds.Derive(Seed, "split")), new Calibration());
        var options = CapacityExpansion.Options with { RelativeGap = Gap, IterationLimit = MostIterations, TimeLimit = TimeSpan.FromHours(1) };
        var model = new CapacityExpansion(days, Costs).Model;
        if (Scale is { } scale)
        {
            var criterion = Criterion.WorstCase(calibration.BudgetBox(data.Training, data.Calibration, scale));
            var classical = Solve(model, criterion, Baseline.WithLocalSearch(options), data, out var solution, cancellation);
            return classical with { Plan = classical.Plan with { Gap = Baseline.Prove(solution, criterion, options, TimeSpan.FromSeconds(ProofSeconds), cancellation).Gap } };
        }

        var clock = Stopwatch.StartNew();
        var vae = Vae.Train(data.Training, Training with { Seed = Seeds.Derive(Seed, "training") }, null, cancellation);
        var trainingSeconds = clock.Elapsed.TotalSeconds;
        var ball = calibration.Ball(vae.Encode(data.Calibration), within: vae.Encode(data.Training));
        var set = UncertaintySet.Latent(days.Physical(vae.Decoder), ball, Ascent with { Seed = Seeds.Derive(Seed, "ascent") });
        var metrics = GenerativeMetrics.Of(days.Standardised(data.Test), days.Standardised(vae.Sample(data.Test.Count, Seeds.Derive(Seed, "samples"))));
        return Solve(model, Criterion.WorstCase(set), options, data, out _, cancellation) with { Metrics = metrics, TrainingSeconds = trainingSeconds };
    }

    private static PowerOutcome Solve(TwoStageModel model, Criterion criterion, SolveOptions options, Split data, out Solution solution, CancellationToken cancellation)
    {
        using var run = model.Decompose(criterion, options, cancellation);
        var (trace, spent) = (new List<PowerIteration>(), TimeSpan.Zero);
        foreach (var iteration in run)
        {
            if (iteration is not { Plan: { } plan, WorstCase: [var worst] })
                continue;
            var atRisk = plan.Evaluate([.. data.Test.Take(TraceDays)], null, cancellation).ValueAtRisk();
            trace.Add(new PowerIteration(worst.Objective - plan.FirstStageObjective, atRisk - plan.FirstStageObjective, (run.Solution.Times.Subproblems - spent).TotalSeconds));
            spent = run.Solution.Times.Subproblems;
        }

        using var process = Process.GetCurrentProcess();
        solution = run.Solution;
        return new PowerOutcome(PlanOutcome.Of(solution, data.Test, cancellation), [.. trace], solution.WorstCase[0].Values, null, double.NaN, process.PeakWorkingSet64 / 1e6);
    }
}
