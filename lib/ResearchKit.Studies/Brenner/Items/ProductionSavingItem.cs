using MathNet.Numerics.Statistics;
using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>Figure 3: AGRO's saving in test cost over C&amp;CG, on the same instance and data.</summary>
internal static class ProductionSavingItem
{
    private const DataOrigin Data = DataOrigin.Published;

    // The loop and the proof may each leave 0.01%.
    private const double ClosedGap = 3e-4;

    private const string Cause =
        "not known; the saving depends strongly on the baseline, the generator's shipping costs can be read "
        + "in several ways, and the VAE's loss and schedule are not printed";

    public static ItemResult Run(RunContext context)
    {
        var run = ProductionRun.Of(context).Proved(context);
        var cells = run.Savings();
        SavingCell Budget(int latent, int markets) =>
            cells.Single(cell => (cell.Latent, cell.Baseline, cell.Markets) == (latent, "budget", markets));
        var (headline, smallest) = (Budget(4, 12).Saving, Budget(4, 3).Saving);
        var (growth, margin) = (headline.Mean - smallest.Mean, double.Hypot(headline.HalfWidth, smallest.HalfWidth));
        var ellipsoids = run.Trials.SelectMany(size => size, (_, trial) => trial.Ellipsoid).ToArray();
        var own = run.Simpler(context);
        Claim Beats(string baseline, Func<ProductionRun.OwnBaselines, PlanOutcome> plan) =>
            SavingClaims.Above(
                $"Our own check: AGRO is cheaper than {baseline} (L = 4, 12 markets), in %",
                0,
                Estimate.Of(Budget(4, 12).Pairs.Zip(own, (pair, other) => pair.Agro.SavingOver(plan(other)))),
                Data
            );
        Claim[] claims =
        [
            SavingClaims.Headline(
                "AGRO's saving is the headline 1.8% (L = 4, 12 markets, over the budget set)",
                1.8,
                rounding: 0.05,
                headline,
                Data,
                Cause
            ),
            SavingClaims.Above("AGRO is cheaper than C&CG on the budget set (L = 4, 12 markets)", 0, headline, Data),
            Beats("the budget set by standard deviations", plans => plans.ByStandardDeviation),
            Beats("the worst case over 59 held-out samples", plans => plans.Samples),
            Claim.Test(
                "The saving grows with the dimension (L = 4, over the budget set)",
                Math.Abs(growth) > margin ? growth > 0 : null,
                "the mean saving at 12 markets less that at 3 must exceed its 95% margin, "
                    + Invariant($"{margin:F2}; part of it is that the baseline produces nothing in ")
                    + Invariant($"{Budget(4, 3).Idle} trials with 3 markets and {Budget(4, 12).Idle} with 12"),
                Data,
                Budget(4, 12).Printed?.Mean - Budget(4, 3).Printed?.Mean,
                Math.Round(growth, 2),
                Cause
            ),
            SavingClaims.Above(
                "With 12 markets, L = 4 saves more than L = 1",
                0,
                Estimate.Of(Budget(4, 12).Savings.Zip(Budget(1, 12).Savings, (wide, narrow) => wide - narrow)),
                Data
            ),
            .. run.Settings.LatentDimensions.Select(latent =>
                SavingClaims.Above(
                    "The promise (2) holds out of sample: "
                        + $"AGRO's objective covers 95% of test costs (L = {latent}, 12 markets)",
                    95,
                    Estimate.Of(Budget(latent, 12).Pairs.Select(pair => 100 * pair.Agro.CostCoverage)),
                    Data,
                    "calibration covers encoded samples, and a decoder with L below the dimension does not "
                        + "reach the samples themselves"
                )
            ),
            .. cells
                .Where(cell => cell.Printed is not null)
                .Select(cell =>
                    SavingClaims.Size(
                        $"Saving in % over the {cell.Baseline} set, L = {cell.Latent}, {cell.Markets} markets",
                        cell.Printed!,
                        rounding: 0.05,
                        cell.Saving,
                        Data,
                        Cause
                    )
                ),
        ];
        var frame = cells
            .Select(cell => new
            {
                baseline = cell.Baseline,
                latent = cell.Latent,
                markets = cell.Markets,
                trials = cell.Pairs.Length,
                printed_saving_percent = cell.Printed?.Mean,
                printed_sd = cell.Printed?.StandardDeviation,
                saving_percent = Math.Round(cell.Saving.Mean, 2),
                sd = Math.Round(cell.Saving.StandardDeviation, 2),
                interval_lower = Math.Round(cell.Saving.Lower, 2),
                interval_upper = Math.Round(cell.Saving.Upper, 2),
                median = Math.Round(cell.Savings.Median(), 2),
                ties = cell.Savings.Count(saving => saving == 0),
                baselines_producing_nothing = cell.Idle,
                agro_converged = cell.Pairs.Count(pair => pair.Agro.Status == SolveStatus.Heuristic),
                agro_cost_coverage = Math.Round(cell.Pairs.Average(pair => pair.Agro.CostCoverage), 3),
                baseline_cost_coverage = Math.Round(cell.Pairs.Average(pair => pair.Baseline.CostCoverage), 3),
                baselines_closed = cell.Pairs.Count(pair => pair.Baseline.Gap <= ClosedGap),
                baseline_median_gap_percent = Math.Round(
                    100 * cell.Pairs.Select(pair => pair.Baseline.Gap).Order().ElementAt(cell.Pairs.Length / 2),
                    2
                ),
            })
            .ToDataFrame();
        var limited =
            Invariant($"{ProductionRun.ProofSeconds} s for the exact ellipsoid adversary in place of 900 s, ")
            + Invariant($"which closed {ellipsoids.Count(plan => plan.Gap <= ClosedGap)} of {ellipsoids.Length}");
        string? Reduction(Claim claim) =>
            claim.Text.Contains("ellipsoid", StringComparison.Ordinal)
                ? string.Join("; ", new[] { run.Reduction(), limited }.OfType<string>())
                : run.Reduction();
        return new ItemResult(
            frame,
            [.. claims.Select(claim => claim with { Reduced = Reduction(claim) })],
            run.SavingChart()
        );
    }
}
