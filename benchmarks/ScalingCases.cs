using System.Diagnostics;
using ResearchKit.Studies.Brenner;
using ResearchKit.Studies.NingYou;
using ResearchKit.Studies.Zhou;
using MotivatingExample = ResearchKit.Studies.ZhaoYou.MotivatingExample;

namespace ResearchKit.Benchmarks;

/// <summary>
/// How time and memory grow with ten times the data, and how time falls with a second thread. Each figure is the least
/// of five, since compiling and other load only add time.
/// </summary>
internal static class ScalingCases
{
    public static void Run()
    {
        var production = new ProductionDistribution(16, 12, seed: 1);
        var design = production.Model.Solve(Criterion.Expectation([.. production.Data.Training.Take(100)])).Plan;
        var network = new NetworkPlanning(ProcessNetwork.Case1);
        var chance = MotivatingExample.Model();
        var green = GreenInstance.BaseCase(SunshineRecord.StandIn());
        var greenPlan = green.Planning.Model.Solve(green.Criterion).Plan;
        Action Evaluation(int count, int threads)
        {
            var samples = Sampler.Gaussian(production.Data.Test).Sample(count, seed: 1);
            return () => design.Evaluate(samples, new() { Threads = threads });
        }

        static Action Fit(int count)
        {
            var points = ProcessNetwork.Case2.Demand.Sample(count, seed: 1).Samples;
            return () => DirichletProcessMixture.Fit(points);
        }

        Func<Solution> Benders(int count, int threads)
        {
            var criterion = Criterion.Expectation(ProcessNetwork.Case1.Sampler.Sample(count, seed: 1));
            return () => network.Model.Solve(criterion, new() { RelativeGap = 1e-3, Threads = threads });
        }

        static Action Closing(Func<Solution> solve) => () => _ = solve().Plan;

        Console.WriteLine(
            "case,size,seconds,allocated_mb,seconds_at_ten_times,allocated_mb_at_ten_times,time_ratio,memory_ratio"
        );
        foreach (
            var (name, size, make) in new (string, int, Func<int, Action>)[]
            {
                ("evaluation", 2_000, count => Evaluation(count, 2)),
                ("mixture", 4_000, Fit),
                ("Benders", 3_200, count => Closing(Benders(count, 2))),
            }
        )
        {
            var (small, large) = (Measure(make(size)), Measure(make(10 * size)));
            Console.WriteLine(
                FormattableString.Invariant($"{name},{size},{small.Seconds:F2},{small.Megabytes:F0},")
                    + FormattableString.Invariant($"{large.Seconds:F2},{large.Megabytes:F0},")
                    + FormattableString.Invariant(
                        $"{large.Seconds / small.Seconds:F1},{large.Megabytes / small.Megabytes:F1}"
                    )
            );
        }

        // Two separate one-thread runs at once share nothing but the machine, so they show the most that its second
        // core gives.
        Console.WriteLine("case,seconds_on_1_thread,seconds_on_2,ratio,ratio_of_separate_runs");
        static void Report(string name, double one, double two, double together) =>
            Console.WriteLine(
                FormattableString.Invariant($"{name},{one:F2},{two:F2},{one / two:F2},{2 * one / together:F2}")
            );
        foreach (
            var (name, make) in new (string, Func<int, Action>)[]
            {
                ("evaluation of 20000 scenarios", threads => Evaluation(20_000, threads)),
                ("400 chance-constrained replications", threads =>
                    () =>
                        _ = chance
                            .SolveChance(MotivatingExample.Target, MotivatingExample.Options with { Threads = threads })
                            .Plan
                ),
                ("worst case of ten clusters", threads =>
                    () => greenPlan.Assess(green.Criterion, new() { Threads = threads })
                ),
            }
        )
        {
            Action[] pair = [make(1), make(1)];
            Report(
                name,
                Measure(pair[0]).Seconds,
                Measure(make(2)).Seconds,
                Measure(() => Parallel.Invoke(pair)).Seconds
            );
        }

        SolveTimes Fastest(int threads, int runs) =>
            Enumerable
                .Range(0, 5)
                .Select(_ =>
                    Enumerable
                        .Range(0, runs)
                        .Select(_ => Benders(32_000, threads))
                        .ToArray()
                        .AsParallel()
                        .Select(solve => solve().Times)
                        .MaxBy(times => times.Total)!
                )
                .MinBy(times => times.Total)!;
        var (alone, paired, separate) = (Fastest(1, 1), Fastest(2, 1), Fastest(1, 2));
        foreach (
            var (name, part) in new (string, Func<SolveTimes, TimeSpan>)[]
            {
                ("Benders on 32000 scenarios", times => times.Total),
                ("its subproblems", times => times.Subproblems),
                ("its master", times => times.Master),
            }
        )
            Report(name, part(alone).TotalSeconds, part(paired).TotalSeconds, part(separate).TotalSeconds);
    }

    /// <summary>All that was allocated bounds what was held at once.</summary>
    private static (double Seconds, double Megabytes) Measure(Action work)
    {
        return Enumerable
            .Range(0, 5)
            .Select(_ =>
            {
                var (bytes, clock) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.StartNew());
                work();
                return (clock.Elapsed.TotalSeconds, (GC.GetTotalAllocatedBytes(precise: true) - bytes) / 1e6);
            })
            .Min();
    }
}
