using ResearchKit.Notebooks;
using static System.FormattableString;
using static ResearchKit.Studies.Zhou.AlgorithmExperiment;
using static ResearchKit.Studies.Zhou.AlgorithmSummary;

namespace ResearchKit.Studies.Zhou;

/// <summary>Table 4 and Figures 8 and 9: the published algorithms on small instances, and the default on all.</summary>
internal static class AlgorithmItems
{
    private const string Unfinished = "a run that hits the limit counts at the limit";

    private static readonly string[] Methods = [.. new AlgorithmExperiment().Methods];

    public static ItemResult Operations(RunContext context)
    {
        var subset = new Subset(context);
        var rows = subset
            .Summaries.Select(ours => new
            {
                ours.Method,
                ours.Closed,
                PaperSets = Printed(ours.Method, "cutting_sets"),
                ours.CuttingSets,
                PaperIterations = Printed(ours.Method, "iterations"),
                ours.Iterations,
                PaperGap = Printed(ours.Method, "gap_percent"),
                ours.GapPercent,
                PaperPace = Printed(ours.Method, "seconds_per_iteration"),
                ours.SecondsPerIteration,
            })
            .ToArray();
        Claim Fewer(string text, string better, string worse, string column, Func<Solved, double> value) =>
            subset.Lower(text, better, worse, value, Printed(worse, column) / Printed(better, column));
        var agree = Methods.All(method =>
            subset[method]
                .Zip(subset[Default])
                .All(pair =>
                    pair.First.Lower <= pair.Second.Upper * (1 + 1e-6)
                    && pair.Second.Lower <= pair.First.Upper * (1 + 1e-6)
                )
        );
        return new ItemResult(
            rows.ToDataFrame(
                "algorithm",
                "closed",
                "paper_cutting_sets",
                "cutting_sets",
                "paper_iterations",
                "iterations",
                "paper_gap_percent",
                "gap_percent",
                "paper_s_per_iteration",
                "s_per_iteration"
            ),
            [
                Fewer("C&CG-DRO takes fewer iterations than basic C&CG", CcgDro, Basic, "iterations", run =>
                    run.Iterations
                ),
                Fewer("The generator leaves fewer cutting sets", Enhanced, CcgDro, "cutting_sets", run =>
                    run.Scenarios
                ),
                Fewer("The generator shortens an iteration", Enhanced, CcgDro, "seconds_per_iteration", run =>
                    run.Seconds / Math.Max(1, run.Iterations)
                ),
                Claim.Test(
                    "Our own aim: all algorithms agree on the optimum",
                    agree && rows.Any(row => row.Closed == 0) ? null : agree,
                    "their bounds overlap the default's; "
                        + $"{rows.Sum(row => row.Closed)} of {Methods.Length * subset[Default].Length} runs closed",
                    DataOrigin.StandIn
                ) with
                {
                    Reduced = subset.Size,
                },
            ],
            Charts.Bars(
                "Algorithm",
                "Mean iterations",
                Methods,
                [
                    ("Published, on 10 clusters", rows.Select(row => row.PaperIterations)),
                    ("Ours, on 1 cluster", rows.Select(row => row.Iterations)),
                ]
            )
        );
    }

    public static ItemResult Times(RunContext context)
    {
        var (subset, runner) = (new Subset(context), new TrialRunner(context));
        var whole = OfDefault(GreenCase.Of(context.Profile), context.Profile == Profile.Paper ? 100 : 3);
        var withGenerator = whole with { Instances = subset[Default].Length, Methods = [DefaultSeeded] };
        var basis = whole.Solve(seed: null, Default, runner);
        Solved[] runs = [.. whole.RunWith(runner).Select(run => run.Solved)];
        Solved[] seeded = [.. withGenerator.RunWith(runner).Select(run => run.Solved)];
        var (mean, gain) = (
            runs.Average(run => run.Seconds),
            Estimate.Of(seeded.Zip(runs, (with, without) => Math.Log(without.Seconds / with.Seconds)))
        );
        double Deviation(string method) => Estimate.Of(subset[method].Select(run => run.Seconds)).StandardDeviation;
        var ratio = subset[Basic].Sum(run => run.Seconds) / subset[CcgDro].Sum(run => run.Seconds);
        IEnumerable<(string Method, int Clusters, Solved[] Runs)> groups =
        [
            .. Methods.Select(method => (method, 1, subset[method])),
            (Default, whole.Case.Clusters, runs),
            (DefaultSeeded, whole.Case.Clusters, seeded),
        ];
        return new ItemResult(
            groups
                .SelectMany(group =>
                    group.Runs.Select(
                        (run, i) =>
                            new
                            {
                                group.Method,
                                group.Clusters,
                                Instance = i + 1,
                                run.Status,
                                run.Lower,
                                run.Upper,
                                run.Seconds,
                                run.PeakMegabytes,
                            }
                    )
                )
                .ToDataFrame("algorithm", "clusters", "instance", "status", "lower", "upper", "seconds", "peak_mb"),
            [
                Claim.Test(
                    "C&CG-DRO is an order of magnitude faster than basic C&CG",
                    subset[ratio >= 5 ? CcgDro : Basic].All(run => run.IsClosed()) ? ratio >= 5 : null,
                    "the ratio of their times, which Table 4's means put below the text's claim; the test is "
                        + $"that it is at least 5; {Unfinished}, as {subset[Basic].Count(run => !run.IsClosed())} of "
                        + "basic C&CG's did",
                    DataOrigin.StandIn,
                    PrintedSeconds(Basic) / PrintedSeconds(CcgDro),
                    ratio
                ) with
                {
                    Reduced = subset.Size,
                },
                Claim.Test(
                    "Basic C&CG's times vary most",
                    Methods[..3].All(method => subset[method].All(run => run.IsClosed()))
                        ? Methods[..3].MaxBy(Deviation) == Basic
                        : null,
                    "its standard deviation in seconds, against the other two published algorithms'; "
                        + "every run must close",
                    DataOrigin.StandIn,
                    ours: Deviation(Basic)
                ) with
                {
                    Reduced = subset.Size,
                },
                subset.Lower(
                    "The generator makes C&CG-DRO faster",
                    Enhanced,
                    CcgDro,
                    run => run.Seconds,
                    PrintedSeconds(CcgDro) / PrintedSeconds(Enhanced)
                ),
                subset.Lower("As a surrogate, it makes C&CG-DRO faster", Surrogate, CcgDro, run => run.Seconds),
                Claim.Test(
                    "Our own check: the generator makes the default faster",
                    gain.Exceeds(0),
                    $"the geometric mean ratio on {gain.Count} test instances, by its 95% interval",
                    DataOrigin.StandIn,
                    ours: Math.Exp(gain.Mean)
                ),
                Claim.Test(
                    "Our own aim: the default closes the base case in under 5 s",
                    basis.IsClosed() && basis.Seconds < 5,
                    $"{whole.Case.Clusters} clusters, to 1e-5",
                    DataOrigin.StandIn,
                    ours: basis.Seconds
                ),
                Claim.Test(
                    "Our own aim: it closes the test instances in under 10 s on average",
                    runs.All(run => run.IsClosed()) && mean < 10,
                    "the paper's seconds with its generator, on its machine, and ours; "
                        + Invariant($"the longest took {runs.Max(run => run.Seconds):F1} s"),
                    DataOrigin.StandIn,
                    PrintedSeconds(Enhanced),
                    mean
                ),
            ],
            GreenCharts.Figure8(subset.Runs, subset.Size),
            Charts.Histogram(
                "Time (s)",
                [(Default, runs.Select(run => run.Seconds))],
                $"{runs.Length} test instances with {whole.Case.Clusters} clusters"
            )
        );
    }

    public static ItemResult Components(RunContext context)
    {
        var subset = new Subset(context);
        var rows = subset
            .Summaries.Select(ours => new
            {
                ours.Method,
                Master = ours.MasterSeconds,
                Subproblems = ours.SubproblemSeconds,
                Programs = (double?)null,
            })
            .ToArray();
        var seeds = SeedExperiment
            .Of(context.Profile)
            .RunWith(new TrialRunner(context))
            .ToDictionary(run => run.Source, run => run.Searches);
        var sources = seeds
            .Select(each => new
            {
                Method = $"Algorithm 1: {each.Key}",
                Master = double.NaN,
                Subproblems = each.Value.Average(run => run.Seconds),
                Programs = (double?)each.Value.Average(run => run.Programs),
            })
            .ToArray();
        var training = GeneratorItems.Size(
            TrainingExperiment.Of(Profile.Paper) with
            {
                Options = new() { Epochs = GreenGenerator.Shipped.History.Count },
            }
        );
        IEnumerable<double> TimesByInstance(string source) =>
            seeds[source].GroupBy(run => run.Instance, (_, runs) => runs.Sum(run => run.Seconds));
        Claim Against(string rival)
        {
            var gain = Estimate.Of(
                TimesByInstance(rival)
                    .Zip(TimesByInstance(SeedExperiment.Generated), (other, own) => Math.Log(other / own))
            );
            return Claim.Test(
                $"Our own check: the generator's seeds beat these: {rival.ToLowerInvariant()}",
                gain.Exceeds(0),
                Invariant($"the geometric mean ratio of Algorithm 1's times on {gain.Count} held-out ")
                    + Invariant($"instances, by its 95% interval; {seeds[rival].Average(run => run.Programs):F1} ")
                    + "pricing MILPs against "
                    + Invariant($"{seeds[SeedExperiment.Generated].Average(run => run.Programs):F1}"),
                DataOrigin.StandIn,
                ours: Math.Exp(gain.Mean)
            ) with
            {
                Reduced = training,
            };
        }

        Claim MostlyIn(string text, int row, bool isMaster) =>
            Claim.Test(
                text,
                rows[row].Master > rows[row].Subproblems == isMaster,
                "the master's share of the time, in percent",
                DataOrigin.StandIn,
                ours: 100 * rows[row].Master / (rows[row].Master + rows[row].Subproblems),
                ifDiffers: "the split depends on the solver: SCIP has our masters, and HiGHS our pricing MILPs"
            ) with
            {
                Reduced = subset.Size,
            };
        return new ItemResult(
            rows.Concat(sources).ToDataFrame("algorithm", "master_s", "subproblems_s", "pricing_programs"),
            [
                MostlyIn("Basic C&CG spends most of its time on the master", 0, isMaster: true),
                subset.Lower("C&CG-DRO spends less time on the master than basic C&CG", CcgDro, Basic, run =>
                    run.MasterSeconds
                ),
                subset.Lower("The generator saves time in the subproblems", Enhanced, CcgDro, run =>
                    run.SubproblemSeconds
                ),
                subset.Lower("The generator saves time in the master", Enhanced, CcgDro, run => run.MasterSeconds),
                Claim.Number(
                    "The largest saving in the subproblems, in percent",
                    95,
                    subset[CcgDro]
                        .Zip(subset[Enhanced], (plain, seeded) =>
                            100 * (1 - (seeded.SubproblemSeconds / plain.SubproblemSeconds))
                        )
                        .Max(),
                    new(Absolute: 10),
                    DataOrigin.StandIn,
                    ifDiffers: "the most over fewer instances is lower, and our training is reduced"
                ) with
                {
                    Reduced = subset.Size,
                },
                .. seeds.Keys.Where(source => source != SeedExperiment.Generated).Select(Against),
            ],
            GreenCharts.Figure9(subset.Runs, subset.Size),
            Charts.BoxPlot(
                "Seeds",
                "Pricing MILPs for one subproblem",
                seeds.Select(each => (each.Key, each.Value.Select(run => (double)run.Programs)))
            ),
            Charts.BoxPlot(
                "Seeds",
                "Time for one subproblem (s)",
                seeds.Select(each => (each.Key, each.Value.Select(run => run.Seconds)))
            )
        );
    }

    private static double PrintedSeconds(string method) =>
        Printed(method, "iterations") * Printed(method, "seconds_per_iteration");

    /// <summary>
    /// The first test instances with one cluster each, which keeps the published algorithms' masters small.
    /// </summary>
    private sealed class Subset
    {
        public Subset(RunContext context)
        {
            var experiment = AlgorithmExperiment.Of(context.Profile);
            Runs = [.. experiment.RunWith(new TrialRunner(context))];
            Summaries = AlgorithmSummary.Of(Runs);
            Size = experiment.Size;
        }

        public AlgorithmRun[] Runs { get; }

        public AlgorithmSummary[] Summaries { get; }

        public string Size { get; }

        public Solved[] this[string method] => Summaries.Single(summary => summary.Method == method).Runs;

        /// <summary>
        /// A paired comparison. A run that hits the limit understates its side, so the lower side must have none.
        /// </summary>
        public Claim Lower(
            string text,
            string better,
            string worse,
            Func<Solved, double> value,
            double? published = null
        )
        {
            var gain = Estimate.Of(
                this[worse]
                    .Zip(this[better], (first, second) =>
                        Math.Log(Math.Max(1e-3, value(first)) / Math.Max(1e-3, value(second)))
                    )
            );
            var holds =
                gain.Exceeds(0) is { } isLower && this[isLower ? better : worse].All(run => run.IsClosed())
                    ? gain.Exceeds(0)
                    : null;
            return Claim.Test(
                text,
                holds,
                $"the geometric mean of {worse} over {better}, by its 95% interval; {Unfinished}",
                DataOrigin.StandIn,
                published,
                Math.Exp(gain.Mean)
            ) with
            {
                Reduced = Size,
            };
        }
    }
}
