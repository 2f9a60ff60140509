using System.Diagnostics;
using ResearchKit.Learning;
using ResearchKit.Studies.Brenner;

namespace ResearchKit.Benchmarks;

/// <summary>
/// Brenner et al.'s two studies with L = 4, at the paper's sizes. Times are in seconds, first runs included.
/// </summary>
internal static class AgroCases
{
    public static void Run()
    {
        Console.WriteLine("case,count,median,largest");
        Production();
        LongTraining();
        Power();
        using var process = Process.GetCurrentProcess();
        Report("peak memory in MB", process.PeakWorkingSet64 / 1e6);
    }

    private static void Production()
    {
        var runs = Enumerable
            .Range(1, 5)
            .Select(seed =>
            {
                var problem = new ProductionDistribution(16, 12, seed);
                var (vae, seconds) = Train(
                    problem.Data,
                    ProductionDistribution.Training with
                    {
                        LatentDimension = 4,
                        Seed = seed,
                    }
                );
                var set = UncertaintySet.Latent(
                    vae.Decoder,
                    new Calibration().Ball(vae.Encode(problem.Data.Calibration))
                );
                return (Training: seconds, Solve: Converged(problem.Model.Solve(Criterion.WorstCase(set))));
            })
            .ToArray();
        Report("production: training", [.. runs.Select(run => run.Training)]);
        Report("production: AGRO solve at (16, 12)", [.. runs.Select(run => run.Solve)]);
    }

    /// <summary>
    /// The process's memory after a collection, which shows native leaks that counting tensors would miss.
    /// </summary>
    private static void LongTraining() =>
        Vae.Train(new ProductionDistribution(16, 12, 1).Data.Training, new VaeOptions { Epochs = 1000 }, epoch =>
        {
            if (epoch.Number is not (100 or 500 or 1000))
                return;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Report($"memory in MB after {epoch.Number} epochs", Environment.WorkingSet / 1e6);
        });

    private static void Power()
    {
        var days = PowerDays.Load();
        Console.Error.WriteLine(days);
        var data = Split.Of(days.Days, calibration: 100, test: 1000, seed: 1);
        var (vae, seconds) = Train(data, CapacityExpansion.Training);
        var ball = new Calibration().Ball(vae.Encode(data.Calibration), within: vae.Encode(data.Training));
        using var run = new CapacityExpansion(days).Model.Decompose(
            Criterion.WorstCase(UncertaintySet.Latent(days.Physical(vae.Decoder), ball, CapacityExpansion.Ascent)),
            CapacityExpansion.Options
        );
        double[] spent = [0, .. run.Select(_ => run.Solution.Times.Subproblems.TotalSeconds)];
        Report("power: training", seconds);
        Report("power: adversary call", [.. spent.Zip(spent[1..], (before, after) => after - before)]);
        Report("power: AGRO solve", Converged(run.Solution));
    }

    private static (Vae Vae, double Seconds) Train(Split data, VaeOptions options)
    {
        var clock = Stopwatch.StartNew();
        return (Vae.Train(data.Training, options), clock.Elapsed.TotalSeconds);
    }

    private static double Converged(Solution solution) =>
        solution.Status == SolveStatus.Heuristic
            ? solution.Times.Total.TotalSeconds
            : throw new InvalidOperationException($"AGRO did not converge: {solution}");

    private static void Report(string name, params double[] values) =>
        Console.WriteLine(
            FormattableString.Invariant(
                $"\"{name}\",{values.Length},{values.Order().ElementAt(values.Length / 2):F2},{values.Max():F2}"
            )
        );
}
