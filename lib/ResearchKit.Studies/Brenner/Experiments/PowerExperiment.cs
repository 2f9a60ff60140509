using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>Section 4.2: AGRO against C&amp;CG on capacity expansion.</summary>
public static class PowerExperiment
{
    /// <summary>The names of C&amp;CG on the budget-box set by standard deviations, and by variances.</summary>
    internal const string BudgetBox = "Budget-box",
        ByVariance = "Budget-box by variance";

    /// <summary>
    /// Runs the trials behind Tables 1 and 5 and Figures 4 and 5: every method for one seed before any for the next.
    /// </summary>
    /// <param name="settings">The counts and hyperparameters.</param>
    /// <param name="days">The weather.</param>
    /// <param name="build">Writes the model. The default is (10) and (11).</param>
    /// <param name="cancellationToken">Ends the run with the plans that are finished, or throws if none is.</param>
    public static PowerResults Run(
        PowerSettings settings,
        PowerDays days,
        Func<PowerDays, PowerCosts, TwoStageModel>? build = null,
        CancellationToken cancellationToken = default
    )
    {
        Require.EnoughFor(Guard.NotNull(settings).Calibration, settings.CalibrationDays, "CalibrationDays");
        var methodCount = settings.Scales.Count + settings.LatentDimensions.Count;
        if (methodCount == 0)
            throw new ArgumentException("Scales and LatentDimensions are both empty, so there is no method to run.");
        if (settings.CalibrationDays + settings.TestDays >= Guard.NotNull(days).Days.Count)
        {
            throw new ArgumentException(
                $"CalibrationDays is {settings.CalibrationDays} and TestDays is {settings.TestDays}, which leaves "
                    + $"none of the {days.Days.Count} days for training."
            );
        }

        var model = build is null ? new CapacityExpansion(days, settings.Costs).Model : build(days, settings.Costs);
        Require.Costs(model);
        IEnumerable<PowerPlan> Plans(int seed)
        {
            var trial = new Trial(settings, days, model, seed, cancellationToken);
            return settings.Scales.Select(trial.Classical).Concat(settings.LatentDimensions.Select(trial.Agro));
        }

        var plans = Enumerable.Range(settings.Seed, settings.Trials).SelectMany(Plans);
        var finished = Progress.Finished(plans, settings.Trials * methodCount, "plan", cancellationToken);
        return new PowerResults(settings, finished);
    }

    internal static string Name(BudgetScale scale) => scale == BudgetScale.Variance ? ByVariance : BudgetBox;

    /// <summary>The methods on one split of the days.</summary>
    private sealed class Trial(
        PowerSettings settings,
        PowerDays days,
        TwoStageModel model,
        int seed,
        CancellationToken cancellation
    )
    {
        private readonly Split data = settings.Deal(days, seed);

        public PowerPlan Classical(BudgetScale scale)
        {
            var set = settings.BudgetSet(data, scale);
            var plan = Solve(Name(scale), set, Baseline.WithLocalSearch(settings.Options), double.NaN, null);
            if (settings.ProofLimit is not { } limit)
                return plan;
            var gap = Baseline.ProvedGap(model, set, plan.Outcome, settings.Options, limit.TotalSeconds, cancellation);
            var proved = plan.Record with { Plan = plan.Outcome with { Gap = gap } };
            return new PowerPlan(plan.Method, seed, plan.Solution, plan.Test, proved);
        }

        public PowerPlan Agro(int latent)
        {
            var training = settings.Training with { LatentDimension = latent, Seed = Seeds.Derive(seed, "training") };
            var clock = Stopwatch.StartNew();
            var vae = Vae.Train(data.Training, training, null, cancellation);
            var trainingSeconds = clock.Elapsed.TotalSeconds;

            var generated = Sampler.Decoded(vae.Decoder).Sample(data.Test.Count, Seeds.Derive(seed, "samples"));
            var metrics = GenerativeMetrics.Of(days.Standardised(data.Test), days.Standardised(generated));

            var ball = settings.Calibration.Ball(vae.Encode(data.Calibration), within: vae.Encode(data.Training));
            var ascent = settings.Ascent with { Seed = Seeds.Derive(seed, "ascent") };
            var set = UncertaintySet.Latent(days.Physical(vae.Decoder), ball, ascent);
            return Solve(BrennerStudy.Agro(latent), set, settings.Options, trainingSeconds, metrics);
        }

        private PowerPlan Solve(
            string method,
            UncertaintySet set,
            SolveOptions options,
            double trainingSeconds,
            GenerativeMetrics? metrics
        )
        {
            var alpha = settings.Calibration.Coverage;
            double[][] traceDays = [.. data.Test.Take(settings.TraceDays)];
            List<PowerIteration> trace = [];
            List<double> calls = [];
            using var run = model.Decompose(Criterion.WorstCase(set), options, cancellation);
            foreach (var iteration in run)
            {
                if (iteration is not { Plan: { } plan, WorstCase: [var worst] })
                    continue;
                var atRisk = plan.Evaluate(traceDays, null, cancellation).ValueAtRisk(alpha);
                var investment = plan.FirstStageObjective;
                trace.Add(new PowerIteration(worst.Objective - investment, atRisk - investment));
                calls.Add(run.Solution.Times.Subproblems.TotalSeconds - calls.Sum());
            }

            cancellation.ThrowIfCancellationRequested();
            var solution = run.Solution;
            var seconds = solution.Times.Total.TotalSeconds;
            var times = new PowerTimes(trainingSeconds, seconds, [.. calls], PeakMemory.Megabytes());
            var test = solution.Plan.Evaluate(data.Test, null, cancellation);
            var outcome = PlanOutcome.From(solution, test, alpha);
            var record = new PowerOutcome(outcome, [.. trace], solution.WorstCase[0].Values, metrics, times);
            return new PowerPlan(method, seed, solution, test, record);
        }
    }
}
