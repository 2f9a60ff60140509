using System.Diagnostics;
using ResearchKit;
using ResearchKit.Studies.LuZeng;
using ResearchKit.Studies.NingYou;

if (args is ["brenner"])
{
    ResearchKit.Benchmarks.AgroCases.Run();
    return;
}

if (args is ["scaling"])
{
    ResearchKit.Benchmarks.ScalingCases.Run();
    return;
}

if (args is ["data", .. var reading])
{
    ResearchKit.Benchmarks.DataCases.Run(reading);
    return;
}

// The first run of each case is shown too: it is what a notebook cell costs, compilation included.
Console.WriteLine("case,first_s,median_of_5_s");
if (args is ["zhao-you"])
{
    foreach (var (name, work) in ResearchKit.Benchmarks.ChanceCases.All())
        Measure(name, work);
    return;
}

var rows = PaperRow.OfTable(2).Where(row => row.Instance.SiteCount == 15).ToArray();
foreach (var row in rows)
{
    Measure($"solve {row}", () =>
    {
        if (row.Solve() is { Status: not SolveStatus.Optimal } solution)
            throw new InvalidOperationException($"{row} did not close: {solution}");
    });
}

var problem = new FacilityLocation(rows[0].Instance);
var (plan, scenarios) = (problem.Model.Solve(problem.CriterionOf(rows[0].SetOn(problem))).Plan, problem.Sample(10_000));
Measure($"10,000 evaluations at {rows[0]}", () => plan.Evaluate(scenarios));

var random = new Random(1);
double[][] centers =
[
    .. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 16).Select(_ => 4 * random.NextDouble()).ToArray()),
];
double[][] points =
[
    .. Enumerable
        .Range(0, 4_000)
        .Select(i =>
            Array.ConvertAll(centers[i % 4], middle => MathNet.Numerics.Distributions.Normal.Sample(random, middle, 1))
        ),
];
Measure("mixture of 4,000 points in 16 dimensions", () => DirichletProcessMixture.Fit(points));

var needs = Criterion.Expectation(MotivatingExample.Population.Sample(1_000, seed: 1).Samples);
Measure("Ning and You's motivating example with 1,000 scenarios", () =>
    new MotivatingExample().Model.Solve(needs).Plan.ToString()
);

static void Measure(string name, Action work)
{
    var seconds = Enumerable
        .Range(0, 5)
        .Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            work();
            return clock.Elapsed.TotalSeconds;
        })
        .ToArray();
    Console.WriteLine(FormattableString.Invariant($"\"{name}\",{seconds[0]:F2},{seconds.Order().ElementAt(2):F2}"));
}
