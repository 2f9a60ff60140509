using ResearchKit.Notebooks;
using static System.FormattableString;
using static ResearchKit.Studies.NingYou.Methods;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// Tables 1, 3 and 5: each method's objective and time. The data are stand-ins, so rankings are checked, and levels
/// only shown.
/// </summary>
internal static class MethodTables
{
    /// <summary>Half a unit of the last printed digit, and what rounding the three inputs can add.</summary>
    private static readonly Tolerance Rounding = new(Absolute: 0.05 + (0.005 * (3 + 5 + 6)));

    private static readonly (int Case, string Method, int Seconds)[] SpeedAims =
    [
        (0, Stochastic, 1),
        (1, Stochastic, 120),
        (2, Ddsro, 120),
        (2, Ddanro, 300),
    ];

    public static ItemResult Run(RunContext context, int number)
    {
        var example = new Example(number, context.Profile);
        var published = example.Experiment.PublishedObjectives.Value;
        var limit = PlanTrial.BaselineSeconds(context.Profile);
        var rows = context.Each(
            All.Where(method => number < 2 || method != Stochastic).Select(method => PlanTrial.Of(example, method)),
            trial =>
                (
                    trial.Method,
                    Default: trial.Run(context),
                    Baseline: (trial with { Route = Route.AsPublished, LimitSeconds = limit }).Run(context)
                )
        );
        Planned Of(string method) => rows.Single(row => row.Method == method).Default;

        List<Claim> claims = number == 0 ? [.. PublishedInputs(example.Motivating)] : [];
        string[] ranking =
        [
            .. new[] { Deterministic, Stochastic, Ddsro, Ddanro, Robust }.Where(method =>
                rows.Any(row => row.Method == method)
            ),
        ];
        foreach (var (better, worse) in ranking.Zip(ranking.Skip(1)))
        {
            double Lead(Func<string, double> objective) =>
                100 * example.Sense * (objective(better) - objective(worse)) / objective(worse);
            claims.Add(
                Claim.Test(
                    $"{better} has a better objective than {worse}",
                    example.Sense > 0 ? Of(better).IsAbove(Of(worse)) : Of(worse).IsAbove(Of(better)),
                    $"by proved bounds{(worse == Stochastic ? ", as Jensen's inequality demands" : "")}; "
                        + $"the numbers are the lead in percent of {worse}'s objective",
                    DataOrigin.StandIn,
                    Lead(method => published(method, "objective")),
                    Lead(method => Of(method).Objective),
                    worse == Robust
                        ? "with our scale of 3 the learned set reaches beyond the box, which ends at the data; "
                            + "the paper does not give its scale"
                        : null
                )
            );
        }

        var baselines = rows.Select(row => row.Baseline).ToArray();
        if (number < 2)
        {
            var (stochastic, ddsro) = (
                rows.Single(row => row.Method == Stochastic).Baseline,
                rows.Single(row => row.Method == Ddsro).Baseline
            );
            claims.Add(
                Claim.Test(
                    "With the published algorithms, DDSRO solves faster than the stochastic program",
                    ddsro.IsClosed() ? ddsro.Seconds < stochastic.Seconds
                        : stochastic.IsClosed() ? false
                        : null,
                    Invariant($"the stochastic program's time over DDSRO's, each stopped at {limit} s; ")
                        + Invariant($"by our default the ratio is {Of(Stochastic).Seconds / Of(Ddsro).Seconds:G2}"),
                    DataOrigin.StandIn,
                    published(Stochastic, "seconds") / published(Ddsro, "seconds"),
                    stochastic.Seconds / ddsro.Seconds,
                    "warm-started LPs make a scenario cheap, and DDSRO's time includes fitting its mixtures"
                )
            );
        }

        foreach (
            var (_, method, seconds) in SpeedAims.Where(aim =>
                aim.Case == number && (number < 2 || context.Profile == Profile.Paper)
            )
        )
        {
            claims.Add(
                Claim.Test(
                    $"Our own aim: the default closes {method} to 0.1% in under {seconds} s",
                    Of(method).IsClosed() && Of(method).Seconds < seconds,
                    "seconds: the paper's on its hardware and data, and ours",
                    DataOrigin.StandIn,
                    published(method, "seconds"),
                    Of(method).Seconds
                )
            );
        }

        claims.Add(
            Claim.Test(
                "Our own aim: the published algorithms and the default agree on the optimum",
                rows.All(row =>
                    row.Baseline.Lower[^1] <= row.Default.Upper[^1] * (1 + 1e-6)
                    && row.Default.Lower[^1] <= row.Baseline.Upper[^1] * (1 + 1e-6)
                )
                    ? baselines.All(each => each.IsClosed())
                        ? true
                        : null
                    : false,
                "the test is that their bounds overlap ours; "
                    + Invariant($"{baselines.Count(each => each.IsClosed())} of {baselines.Length} closed in ")
                    + Invariant($"{limit} s, and it is inconclusive unless all did"),
                DataOrigin.StandIn
            )
        );

        var table = rows.Select(row => new
            {
                row.Method,
                PaperObjective = published(row.Method, "objective"),
                row.Default.Objective,
                PaperSeconds = published(row.Method, "seconds"),
                BaselineSeconds = row.Baseline.Seconds,
                BaselineClosed = row.Baseline.IsClosed(),
                BaselineLower = row.Baseline.Lower[^1],
                BaselineUpper = row.Baseline.Upper[^1],
                row.Default.Seconds,
                PaperIterations = published(row.Method, "iterations"),
                BaselineIterations = row.Baseline.Lower.Length,
                Iterations = row.Default.Lower.Length,
                row.Default.PeakMegabytes,
            })
            .ToDataFrame(
                "method",
                "paper_objective",
                "objective",
                "paper_s",
                "as_published_s",
                "as_published_closed",
                "as_published_lower",
                "as_published_upper",
                "default_s",
                "paper_iterations",
                "as_published_iterations",
                "default_iterations",
                "peak_mb"
            );
        var names = rows.Select(row => row.Method).ToArray();
        return new ItemResult(
            table,
            [.. claims, .. number == 2 ? SampledProgram.Claims(context, example, Of(Deterministic), Of(Ddsro)) : []],
            Charts.Bars(
                "Method",
                example.ObjectiveTitle,
                names,
                [
                    ("Published", names.Select(method => published(method, "objective"))),
                    ("Default, on stand-in data", rows.Select(row => row.Default.Objective)),
                ]
            ),
            Charts.Bars(
                "Method",
                "Time (s)",
                names,
                [
                    ("Published, on the paper's machine", names.Select(method => published(method, "seconds"))),
                    (
                        Invariant($"As published, here, if closed in {limit} s"),
                        baselines.Select(each => each.IsClosed() ? each.Seconds : double.NaN)
                    ),
                    ("Default", rows.Select(row => row.Default.Seconds)),
                ],
                logY: true
            )
        );
    }

    private static IEnumerable<Claim> PublishedInputs(ExampleExperiment experiment)
    {
        var published = experiment.PublishedObjectives.Value;
        var ours = experiment
            .SolveOnPublishedInputs()
            .ToDictionary(result => result.Method, result => result.Solution.Objective);
        yield return Claim.Number(
            "The deterministic optimum",
            published(Deterministic, "objective"),
            ours[Deterministic],
            Rounding,
            DataOrigin.Published,
            "the means are the printed decisions"
        );
        yield return Claim.Number(
            "The box's optimum",
            published(Robust, "objective"),
            ours[Robust],
            Rounding,
            DataOrigin.Public,
            "two upper bounds are the printed decisions and the first is inferred from this objective, so the "
                + "row shows only that the table is consistent"
        );
    }
}
