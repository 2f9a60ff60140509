using System.Numerics.Tensors;
using ResearchKit.Notebooks;
using static ResearchKit.Studies.Brenner.PowerOutcomes;

namespace ResearchKit.Studies.Brenner;

/// <summary>Figures 4 and 5.</summary>
internal static class PowerFigureItems
{
    /// <summary>Figure 4: the worst day of each method's last plan. The pictures are the first trial's.</summary>
    public static ItemResult WorstDays(RunContext context)
    {
        var run = PowerRun.Of(context);
        var (days, agro) = (run.Days.Value, BrennerStudy.Agro(4));
        var observed = days.Standardised(days.Days);
        double Distance(PowerOutcome outcome) =>
            days.Standardised([outcome.WorstDay])
                .SelectMany(_ => observed, (worst, day) => TensorPrimitives.Distance<double>(worst, day))
                .Min() / Math.Sqrt(days.Dimension);
        double Jump(double[] day) =>
            new[] { Quantity.Solar, Quantity.Onshore, Quantity.Offshore }
                .SelectMany(
                    _ => Enumerable.Range(0, PowerDays.Buses.Count),
                    (quantity, bus) => days.Profile(day, quantity, bus)
                )
                .Max(hours =>
                    hours.Skip(2).Select((value, t) => Math.Abs(value - (2 * hours[t + 1]) + hours[t])).Max()
                );
        double Roughness(PowerOutcome outcome) => Jump(outcome.WorstDay);
        Plotly.NET.GenericChart Day(PowerOutcome outcome, string title) =>
            days.Day(outcome.WorstDay, PaperTable.Title(title, [outcome.Plan]));
        Claim Less(string text, Func<PowerOutcome, double> measure, string what)
        {
            var margin = Estimate.Of(
                run.Outcomes[PowerExperiment.BudgetBox]
                    .Zip(run.Outcomes[agro], (classical, learned) => measure(classical) - measure(learned))
            );
            return Claim.Test(
                text,
                margin.Exceeds(0),
                $"{what}, C&CG's less AGRO's, must be above 0: {margin}",
                run.Origin,
                ours: Math.Round(margin.Mean, 2)
            ) with
            {
                Reduced = run.Reduction,
            };
        }

        return new ItemResult(
            run.Outcomes.Select(method => new
                {
                    method = method.Key,
                    distance_to_nearest_day_sd = Math.Round(method.Average(Distance), 2),
                    largest_second_difference = Math.Round(method.Average(Roughness), 2),
                })
                .ToDataFrame(),
            [
                Less(
                    "AGRO's worst day (L = 4) is more like a real day than C&CG's",
                    Distance,
                    "the root mean square distance to the nearest day of the data, in standard deviations"
                ),
                Less(
                    "AGRO's worst day (L = 4) is smoother in time than C&CG's",
                    Roughness,
                    "the largest second difference of a capacity factor from "
                        + "hour to hour (a day of the data has "
                        + FormattableString.Invariant($"{days.Days.Average(Jump):F2} on average)")
                ),
            ],
            Day(run.Outcomes[PowerExperiment.BudgetBox].First(), "The worst day found in the budget-box set"),
            Day(run.Outcomes[agro].First(), "The worst day that AGRO finds, L = 4")
        );
    }

    /// <summary>
    /// Figure 5: for every iteration's plan, the adversary's recourse cost against its 95% quantile on test days.
    /// </summary>
    public static ItemResult AgainstValueAtRisk(RunContext context)
    {
        var run = PowerRun.Of(context);
        double Above(string method) =>
            run.Outcomes[method]
                .SelectMany(outcome => outcome.Trace)
                .Average(step => step.WorstRecourse >= step.RecourseAtRisk ? 100.0 : 0);
        Claim Overestimates(int latent, bool expected) =>
            Claim.Test(
                $"With L = {latent} the worst case is {(expected ? "" : "not ")}almost always above the value at risk",
                Above(BrennerStudy.Agro(latent)) >= 90 == expected,
                "the percentage of iterations in which it is; almost always means 90",
                run.Origin,
                ours: Math.Round(Above(BrennerStudy.Agro(latent)), 1)
            );
        var (closest, furthest) = (
            run.Outcomes.MinBy(Error)?.Key,
            run.Settings.LatentDimensions.Max(latent => Error(run.Outcomes[BrennerStudy.Agro(latent)]))
        );
        Claim[] claims =
        [
            Overestimates(4, expected: true),
            Overestimates(8, expected: true),
            Overestimates(2, expected: false),
            Claim.Test(
                "L = 2 approximates the value at risk best",
                closest == BrennerStudy.Agro(2),
                $"its mean absolute error in %; the least is that of {closest}",
                run.Origin,
                14,
                Math.Round(Error(run.Outcomes[BrennerStudy.Agro(2)]))
            ),
            Claim.Test(
                "C&CG approximates it worse than AGRO does",
                Error(run.Outcomes[PowerExperiment.BudgetBox]) > furthest,
                FormattableString.Invariant($"its mean absolute error in %, against at most {furthest:F0}"),
                run.Origin,
                1088,
                Math.Round(Error(run.Outcomes[PowerExperiment.BudgetBox]))
            ),
        ];
        var reduced = string.Join(
            "; ",
            new[] { run.Reduction, $"{run.Settings.TraceDays} of 1,000 test days an iteration" }.OfType<string>()
        );
        var drawn = run.Outcomes.Where(method => method.Key != PowerExperiment.ByVariance);
        return new ItemResult(
            run.Outcomes.Select(method => new
                {
                    method = method.Key,
                    iterations = method.Sum(outcome => outcome.Trace.Length),
                    above_percent = Math.Round(Above(method.Key), 1),
                    error_percent = Math.Round(Error(method)),
                })
                .ToDataFrame(),
            [.. claims.Select(claim => claim with { Reduced = reduced })],
            PowerOutcomes.AgainstValueAtRisk(drawn, run.Settings.Calibration.Coverage)
        );
    }
}
