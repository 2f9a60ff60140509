using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Figure 6 and the motivating example.</summary>
internal static class TwoStartsItem
{
    private const string Default = "Default",
        AsPublished = "Published statistics";

    private static readonly string[] Cases = ["a", "b"];

    public static ItemResult Run(RunContext context)
    {
        var settings = TwoStartsSettings.For(context.Profile);
        var batches = settings.Procedure.Batches;
        var data = TwoStarts.Observe(settings);
        TrainingStage[] checkpoints = [.. TwoStarts.Train(settings, context.Cancellation)];
        Outcome Solve(TrainingStage at, int start, string method) =>
            context.Trial(
                "zhao-you/motivating",
                new Key(at.Epoch, start, method, batches, MotivatingExample.Centre(at.Generators[start])[0]),
                _ => SolveOne(settings, method, at.Generators[start], context.Cancellation)
            );

        var last = checkpoints[^1];
        var runs = context.Each(
            checkpoints
                .SelectMany(_ => Cases.Index(), (at, start) => (At: at, Start: start.Index, Method: Default))
                .Append((At: last, Start: 0, Method: AsPublished)),
            run => (run.At, run.Start, run.Method, Outcome: Solve(run.At, run.Start, run.Method))
        );
        var (a, b, published) = (runs[^3].Outcome, runs[^2].Outcome, runs[^1].Outcome);
        var (apart, slowest) = (
            Math.Abs(a.Objective - b.Objective) / Math.Max(a.Objective, b.Objective),
            runs[..^1].Max(run => run.Outcome.Seconds)
        );
        var printed = MotivatingExample.Model();
        printed.Minimize(printed.Objective!);
        var (risk, isFull) = (printed.ChanceConstraints[0].AdjustedRisk, batches == 20);
        Claim[] claims =
        [
            Claim.Number(
                "The adjusted risk level (35)",
                0.05,
                risk,
                new Tolerance(Absolute: 1e-12),
                DataOrigin.Published
            ),
            Claim.Number(
                "(P3) as printed has the reported optimum",
                Printed.Optimum(0, 100)!.Value,
                printed.SolveSampleAverage(last.Generators[0].Sample(200, 1)).Objective,
                new Tolerance(Relative: 0.25),
                DataOrigin.StandIn,
                ifDiffers: "(31) minimises non-negative variables; "
                    + "the reported values need a maximisation, which the other rows use"
            ),
            Claim.Test(
                "Generators from two starts converge within 100 epochs",
                last is { HasConverged: true, Epoch: <= 100 },
                "the first multiple of 50 epochs at which the centres are within 5% of their "
                    + Invariant($"first distance; it fell to {last.Distance:F2} from {checkpoints[0].Distance:F2}, ")
                    + "which our starts take from the print",
                DataOrigin.StandIn,
                100,
                last.Epoch
            ),
            Claim.Test(
                "The two trained generators give nearly the same optimum",
                double.IsNaN(apart) ? null : apart <= 0.03,
                "they differ by at most 3%; the optimum under our true distribution is "
                    + Invariant($"{MotivatingExample.TrueOptimum:F2}"),
                DataOrigin.StandIn,
                Math.Round(1 - (Printed.Optimum(0, 100)!.Value / Printed.Optimum(1, 100)!.Value), 4),
                Math.Round(apart, 4)
            ),
            Claim.Test(
                "Our own aim: the plans keep the risk α under the true distribution",
                double.IsNaN(apart) ? null : Math.Max(a.TrueRisk, b.TrueRisk) <= 0.1,
                "the larger share of 100,000 true draws violated is at most 0.1",
                DataOrigin.StandIn,
                ours: Math.Round(Math.Max(a.TrueRisk, b.TrueRisk), 4)
            ),
            Claim.Test(
                "With N = 200 and H = M = 20 the published procedure reaches a 1% gap",
                isFull ? published.Gap <= 0.01 : null,
                $"the gap after one round, in which {published.Validated} of {20 * batches} plans passed (27)",
                DataOrigin.StandIn,
                0.01,
                Math.Round(published.Gap, 4),
                "the gap grows with the spread of the distribution, which the paper does not give"
            ),
            Claim.Test(
                "Our own aim: the 400 solves take under 30 s",
                isFull ? slowest < 30 : null,
                Invariant($"the longest of {runs.Length - 1} runs, with candidates and validation; with the ")
                    + "published statistics, which draw a new validation sample for each plan, "
                    + Invariant($"{published.Seconds:F0} s"),
                DataOrigin.StandIn,
                ours: Math.Round(slowest, 1)
            ),
        ];
        var table = runs.Select(run => new
            {
                start = Cases[run.Start],
                epoch = run.At.Epoch,
                method = run.Method,
                published_distance = Printed.Distance(run.At.Epoch),
                distance = Math.Round(run.At.Distance, 3),
                published_optimum = Printed.Optimum(run.Start, run.At.Epoch),
                optimum = Math.Round(run.Outcome.Objective, 3),
                upper_bound = Math.Round(run.Outcome.Bound, 3),
                plans_validated = run.Outcome.Validated,
                true_risk = Math.Round(run.Outcome.TrueRisk, 4),
                seconds = Math.Round(run.Outcome.Seconds, 1),
            })
            .ToDataFrame();
        static Series Cloud(string name, double[][] points) =>
            new(name, points.Select(point => point[0]), points.Select(point => point[1]));
        return new ItemResult(
            table,
            claims,
            [
                .. Cases.Select(
                    (name, start) =>
                        Charts.Scatter(
                            "ξ₁",
                            "ξ₂",
                            [
                                Cloud("Observed", data[..300]),
                                .. checkpoints.Select(at =>
                                    Cloud($"Epoch {at.Epoch}", at.Generators[start].Sample(300, 2))
                                ),
                            ],
                            $"Case ({name})"
                        )
                ),
            ]
        );
    }

    private static Outcome SolveOne(
        TwoStartsSettings settings,
        string method,
        Sampler generator,
        CancellationToken cancellation
    )
    {
        // Both MILPs have the same optima, so the published statistics need not wait for the big-M one.
        var published = ChanceOptions.AsPublished with
        {
            SampleAverage = new(),
            Batches = settings.Procedure.Batches,
            RoundLimit = 1,
        };
        var procedure = method == AsPublished ? published : settings.Procedure;
        var (solution, trueRisk) = TwoStarts.Solve(settings with { Procedure = procedure }, generator, cancellation);
        return new Outcome(
            solution.HasPlan ? solution.Objective : double.NaN,
            solution.UpperBound,
            solution.Gap,
            solution.Replications.Count(each => each.IsValidated),
            trueRisk,
            solution.Elapsed.TotalSeconds
        );
    }

    /// <summary>The generator's centre stands for its weights, so that another training is another trial.</summary>
    private sealed record Key(int Epoch, int Start, string Method, int Batches, double Centre);

    private sealed record Outcome(
        double Objective,
        double Bound,
        double Gap,
        int Validated,
        double TrueRisk,
        double Seconds
    );
}
