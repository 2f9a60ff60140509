using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>Table 1: costs from every trial, and times from the first.</summary>
internal static class PowerCostItem
{
    private const string Cause =
        "the paper's costs, ramp rates (ours do not bind), load scenario and units for (6b) are not printed, "
        + "and nor are the VAE's loss and schedule";
    private const string Classical = PowerExperiment.BudgetBox;

    public static ItemResult Run(RunContext context)
    {
        var (run, table) = (PowerRun.Of(context, proves: true), new PaperTable("table-1"));
        double? Printed(string method, string column) => table.Value(column, ("method", method));
        var frame = run
            .Outcomes.Select(method =>
            {
                var (cost, saving, times) = (
                    run.Mean(method.Key, outcome => outcome.Plan.TestCost / 1e3),
                    run.Outcomes.Saving(method.Key, Classical),
                    run.Times(method.Key)
                );
                return new
                {
                    method = method.Key,
                    printed_value_at_risk_billions = Printed(method.Key, "value_at_risk"),
                    value_at_risk_billions = Math.Round(cost.Mean, 2),
                    value_at_risk_sd = Math.Round(cost.StandardDeviation, 2),
                    saving_percent = Math.Round(saving.Mean, 2),
                    saving_lower = Math.Round(saving.Lower, 2),
                    saving_upper = Math.Round(saving.Upper, 2),
                    printed_upper_bound_billions = Printed(method.Key, "upper_bound"),
                    objective_billions = Math.Round(method.Average(outcome => outcome.Plan.Objective) / 1e3, 2),
                    cost_coverage = Math.Round(method.Average(outcome => outcome.Plan.CostCoverage), 3),
                    printed_error_percent = Printed(method.Key, "error_percent"),
                    error_percent = Math.Round(PowerOutcomes.Error(method)),
                    converged = method.Count(outcome => !outcome.Plan.IsStopped()),
                    iterations = method.Average(outcome => outcome.Plan.Iterations),
                    proved_gap_percent = method.First().Metrics is null
                        ? Math.Round(100 * MedianGap(method), 1)
                        : (double?)null,
                    printed_total_seconds = Printed(method.Key, "total_seconds"),
                    total_seconds = Math.Round(times.Solve, 1),
                    printed_train_seconds = Printed(method.Key, "train_seconds"),
                    train_seconds = Math.Round(times.Training, 1),
                    printed_subproblem_seconds = Printed(method.Key, "subproblem_seconds"),
                    subproblem_seconds = Math.Round(times.Adversary.Average(), 2),
                };
            })
            .ToDataFrame();
        var limited =
            Invariant($"C&CG against a local search, then {run.ProofSeconds} s of the exact adversary in ")
            + "place of 900 s a call";
        return new ItemResult(
            frame,
            [
                .. CostClaims(run, Printed)
                    .Select(claim =>
                        claim with
                        {
                            Reduced = run.Reduction is null ? limited : $"{run.Reduction}; {limited}",
                        }
                    ),
                Simpler(run, context) with
                {
                    Reduced = run.Reduction,
                },
                .. TimeClaims(run, Printed)
                    .Select(claim => claim with { Reduced = $"times of 1 of {PowerRun.PublishedTrials} trials" }),
            ],
            Charts.BoxPlot(
                "Method",
                "Test cost at 95% (billion $ a year)",
                run.Outcomes.Select(method => (method.Key, method.Select(outcome => outcome.Plan.TestCost / 1e3))),
                $"Out-of-sample cost over {run.TrialCount} trials"
            )
        );
    }

    private static Claim Simpler(PowerRun run, RunContext context)
    {
        var plans = context.Each(PowerRun.Trials(run.Settings).DistinctBy(trial => trial.Seed), trial =>
            trial.OnHeldOutDays(context, run.Settings, run.Days)
        );
        var saving = Estimate.Of(
            run.Outcomes[BrennerStudy.Agro(4)].Zip(plans, (agro, plain) => agro.Plan.SavingOver(plain))
        );
        return SavingClaims.Above(
            "Our own check: AGRO (L = 4) is cheaper than the worst case over the 100 calibration days, in %",
            0,
            saving,
            run.Origin
        );
    }

    private static double MedianGap(IEnumerable<PowerOutcome> outcomes) =>
        outcomes.Select(outcome => outcome.Plan.Gap).Order().ElementAt(outcomes.Count() / 2);

    private static IEnumerable<Claim> CostClaims(PowerRun run, Func<string, string, double?> printed)
    {
        var (agro, data) = (BrennerStudy.Agro(4), run.Origin);
        var saving = run.Outcomes.Saving(agro, Classical);

        // The paper prints each method's spread, not that of the saving, so the two are taken as independent.
        var spread =
            100
                * double.Hypot(printed(agro, "value_at_risk_sd") ?? 0, printed(Classical, "value_at_risk_sd") ?? 0)
                / printed(Classical, "value_at_risk")
            ?? 0;
        var cause =
            "the paper's own trials leave its 8% uncertain by about "
            + Invariant($"{new Estimate(8, spread, PowerRun.PublishedTrials).HalfWidth:F1}; {Cause}");
        yield return SavingClaims.Headline(
            "AGRO's saving is the headline 8% (L = 4, over the budget-box set by standard deviations)",
            8,
            rounding: 0.5,
            saving,
            data,
            cause
        );
        yield return SavingClaims.Headline(
            "The same with (6b) as printed, by variances of GW and capacity factors",
            8,
            rounding: 0.5,
            run.Outcomes.Saving(agro, PowerExperiment.ByVariance),
            data,
            cause
        );
        foreach (var baseline in new[] { Classical, PowerExperiment.ByVariance })
        {
            var closed = run.Outcomes[baseline]
                .Count(outcome => outcome.Plan.Gap <= 2 * run.Settings.Options.RelativeGap);
            yield return Claim.Test(
                $"{baseline}: C&CG's plans are proved optimal, so an exact baseline would cost the same",
                closed == run.TrialCount ? true : null,
                Invariant($"trials closed to {200 * run.Settings.Options.RelativeGap}%; ")
                    + Invariant($"the median proved gap is {100 * MedianGap(run.Outcomes[baseline]):F1}%"),
                data,
                ours: closed
            );
        }

        foreach (var latent in new[] { 4, 8 })
            yield return SavingClaims.Above(
                $"AGRO (L = {latent}) is cheaper than C&CG, in %",
                0,
                run.Outcomes.Saving(BrennerStudy.Agro(latent), Classical),
                data,
                Cause
            );
        yield return SavingClaims.Above(
            "C&CG is cheaper than AGRO (L = 2), in %",
            0,
            run.Outcomes.Saving(Classical, BrennerStudy.Agro(2)),
            data,
            Cause
        );
        foreach (var latent in new[] { 2, 8 })
            yield return SavingClaims.Above(
                $"L = 4 is cheaper than L = {latent}, in %",
                0,
                run.Outcomes.Saving(agro, BrennerStudy.Agro(latent)),
                data,
                Cause
            );
        foreach (var latent in run.Settings.LatentDimensions)
        {
            yield return SavingClaims.Above(
                $"The promise (2) holds out of sample: AGRO's objective covers 95% of test days' costs (L = {latent})",
                95,
                run.Mean(BrennerStudy.Agro(latent), outcome => 100 * outcome.Plan.CostCoverage),
                data
            );
        }

        foreach (var method in run.Outcomes.Select(each => each.Key))
        {
            if (
                printed(method, "value_at_risk") is { } level
                && run.Mean(method, outcome => outcome.Plan.TestCost / 1e3) is var ours
            )
                yield return Claim.Number(
                    $"{method}: value at risk in billion $",
                    level,
                    Math.Round(ours.Mean, 2),
                    new Tolerance(Relative: 0.1),
                    data,
                    $"ours {ours}",
                    Cause
                );
        }
    }

    private static Claim[] TimeClaims(PowerRun run, Func<string, string, double?> printed)
    {
        var (agro, data) = (BrennerStudy.Agro(4), run.Origin);
        PowerTimes[] firsts = [.. run.Settings.LatentDimensions.Select(latent => run.Times(BrennerStudy.Agro(latent)))];
        Claim Aim(string text, double limit, string? column, Func<PowerTimes, double> value, string what) =>
            Claim.Test(
                Invariant($"Our own aim: {text} under {limit:N0} {(column is null ? "MB" : "s")}"),
                firsts.Max(value) < limit,
                $"{what}, the largest over L",
                data,
                column is null ? null : printed(agro, column),
                Math.Round(firsts.Max(value), 1)
            );
        var slowest = firsts.Max(times => times.Solve + times.Training);
        Claim Faster(string baseline)
        {
            // A baseline that closed took at most this long, and one that did not would take longer.
            var (gap, spent) = (run.Outcomes[baseline].First().Plan.Gap, run.Times(baseline).Solve + run.ProofSeconds);
            var isClosed = gap <= 2 * run.Settings.Options.RelativeGap;
            return Claim.Test(
                $"{baseline}: AGRO, with its training, is faster than exact C&CG",
                slowest < spent == isClosed ? null : !isClosed,
                Invariant($"AGRO's longest time in seconds, against {spent:F0} s within which C&CG's proved ")
                    + Invariant($"gap fell to {100 * gap:F1}%"),
                data,
                ours: Math.Round(slowest, 1)
            );
        }

        return
        [
            Faster(Classical),
            Faster(PowerExperiment.ByVariance),
            Aim("a training takes", 60, "train_seconds", times => times.Training, "seconds"),
            Aim(
                "an adversary call takes",
                5,
                "subproblem_seconds",
                times => times.Adversary.Max(),
                "the longest call in seconds"
            ),
            Aim("a whole solve takes", 120, "total_seconds", times => times.Solve, "seconds"),
            Aim("memory stays", 4000, null, times => times.PeakMegabytes, "the process's peak"),
        ];
    }
}
