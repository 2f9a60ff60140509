using System.Collections.Concurrent;

namespace ResearchKit.Tests;

public class ChanceProcedureTests
{
    private static readonly ChanceOptions Small = new()
    {
        Samples = 40,
        Replications = 10,
        Candidates = 4,
        CandidateSamples = 80,
        ValidationSamples = 2_000,
        RoundLimit = 1,
        TimeLimit = TimeSpan.FromMinutes(2),
        SampleAverage = new SampleAverageOptions { Solver = Solver.WarmBranching },
    };

    [Fact]
    public void TheDefaultsBracketTheBlendingOptimum()
    {
        var solution = ChanceModels
            .Blending()
            .SolveChance(
                ChanceModels.Nutrients,
                new ChanceOptions { RoundLimit = 1, SampleAverage = Small.SampleAverage }
            );
        Assert.InRange(ChanceModels.BlendingOptimum, solution.LowerBound, solution.UpperBound);
        Assert.InRange(solution.Gap, 0, 0.06);
        Assert.InRange(ChanceModels.BlendingRisk(solution.Plan.Values), 0, 0.05);
        Assert.Equal(ChanceModels.BlendingRisk(solution.Plan.Values), solution.Best!.Risks[0], 0.005);
    }

    [Fact]
    public void TheBoundsCoverTheBlendingOptimumAtTheirConfidence()
    {
        // If each bound failed one time in twenty, 8 failures in 60 would have a probability below 1%.
        var runs = Enumerable
            .Range(1, 60)
            .Select(seed => ChanceModels.Blending().SolveChance(ChanceModels.Nutrients, Small with { Seed = seed }))
            .ToArray();
        Assert.All(runs, run => Assert.InRange(run.LowerBound, 5, 7));
        Assert.InRange(runs.Count(run => run.LowerBound > ChanceModels.BlendingOptimum), 0, 7);
        Assert.InRange(runs.Count(run => run.UpperBound < ChanceModels.BlendingOptimum), 0, 7);
        Assert.InRange(runs.Count(run => run.HasPlan), 40, 60);
        Assert.InRange(runs.Count(run => run.HasPlan && ChanceModels.BlendingRisk(run.Plan.Values) > 0.05), 0, 7);
    }

    [Fact]
    public void TheLowerBoundFailsAsOftenAsItsTheorySays()
    {
        // On one row (28) is exact. Here θ = B(1; 0.25, 4) = 189/256 and L = 3 of 4 fails with probability 0.281; L = 2
        // would give 0.058 and L = 4 0.703. The range is three standard deviations.
        var options = Small with
        {
            Samples = 4,
            Replications = 4,
            Candidates = 0,
            ValidationSamples = 20,
            Significance = 0.3,
            Threads = 1,
        };
        var runs = Enumerable
            .Range(1, 300)
            .Select(seed => ChanceModels.Cover(0.25).SolveChance(ChanceModels.Uniform, options with { Seed = seed }))
            .ToArray();
        Assert.InRange(runs.Count(run => run.LowerBound > 0.75), 61, 108);
        Assert.Contains(runs, run => run.Status == ChanceStatus.BoundsCrossed);
        Assert.All(runs, run =>
            Assert.Equal(run.LowerBound > 1.01 * run.UpperBound, run.Status == ChanceStatus.BoundsCrossed)
        );
    }

    [Fact]
    public void ARowWithoutABigMStopsTheProcedureByName()
    {
        var model = new TwoStageModel();
        var x = model.FirstStage.Continuous("x");
        model.AddChance((model.Uncertain("price") - 0.9) * x <= 1, 0.4, name: "budget");
        model.Maximize(x);
        Assert.Contains(
            "x an upper bound",
            Assert.Throws<InvalidOperationException>(() => model.SolveChance(ChanceModels.Uniform, Small)).Message
        );
    }

    [Fact]
    public void TheBestOfManyPlansPassesThePublishedTestByLuckButNotTheDefaultOne()
    {
        // Of the demands 10, 20, …, 100, covering 80 has the risk 0.2, just above what is allowed.
        int Unsafe(bool published) =>
            Enumerable
                .Range(1, 20)
                .Count(seed =>
                    ChanceModels
                        .Cover(0.19)
                        .SolveChance(
                            ChanceModels.Tens,
                            Small with
                            {
                                Seed = seed,
                                Samples = 20,
                                Replications = 100,
                                Candidates = 0,
                                ValidationSamples = 200,
                                PublishedStatistics = published,
                            }
                        )
                        .UpperBound < 85
                );
        Assert.InRange(Unsafe(published: true), 5, 20);
        Assert.InRange(Unsafe(published: false), 0, 3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheLowerBoundIsTheOrderStatistic(bool published)
    {
        var options = Small with
        {
            Samples = 200,
            Replications = published ? 20 : 10,
            Batches = 2,
            PublishedStatistics = published,
        };
        var solution = ChanceModels.Cover(0.05).SolveChance(ChanceModels.Uniform, options);
        var eighths = solution
            .Replications.Where(each => !each.IsCandidate)
            .Chunk(20)
            .Select(batch => batch.Select(each => each.Bound).Order().ElementAt(7));
        Close.To(eighths.Average(), solution.LowerBound, 1e-12);
    }

    [Fact]
    public void ADiscreteDemandIsCoveredAtTheStepAboveItsRisk()
    {
        var solution = ChanceModels
            .Cover(0.25)
            .SolveChance(ChanceModels.Tens, Small with { Samples = 400, RoundLimit = 3 });
        Assert.Equal((ChanceStatus.GapReached, 14), (solution.Status, solution.Replications.Count));
        Close.To(80, solution.LowerBound);
        Close.To(80, solution.UpperBound);
    }

    [Fact]
    public void SingleConstraintsEachKeepTheirOwnRisk()
    {
        var model = new TwoStageModel();
        var (x, d) = (model.FirstStage.Continuous("x", 2), model.Uncertain("d", 2));
        model.AddChance(x[0] >= d[0], 0.1);
        model.AddChance(x[1] >= d[1], 0.4);
        model.Minimize(x.Sum());
        var solution = model.SolveChance(
            Sampler.From(2, random => [random.NextDouble(), random.NextDouble()]),
            Small with
            {
                Replications = 30,
                Candidates = 10,
            }
        );
        Assert.InRange(0.9 + 0.6, solution.LowerBound, solution.UpperBound);
        Assert.InRange(solution[x[0]], 0.9, 1);
        Assert.InRange(solution[x[1]], 0.6, 0.85);
    }

    [Fact]
    public void NeitherThreadsNorTheSenseNorACacheChangeTheResult()
    {
        var stored = new ConcurrentDictionary<int, Replication>();
        var options = Small with { RoundLimit = 2, RelativeGap = 0 };
        var first = ChanceModels
            .Cover(0.2)
            .SolveChance(
                ChanceModels.Uniform,
                options with
                {
                    Threads = 1,
                    Cache = (number, solve) => stored[number] = solve(),
                }
            );
        var mirrored = ChanceModels
            .Cover(0.2, maximise: true)
            .SolveChance(ChanceModels.Uniform, options with { Threads = 3 });
        var resumed = ChanceModels
            .Cover(0.2)
            .SolveChance(
                Sampler.From(1, _ => throw new InvalidOperationException()),
                options with
                {
                    Cache = (number, _) => stored[number],
                }
            );
        Assert.Equal((ChanceStatus.LimitReached, 28), (first.Status, stored.Count));
        Assert.Equal(
            (first.LowerBound, first.UpperBound, first.Gap),
            (-mirrored.UpperBound, -mirrored.LowerBound, mirrored.Gap)
        );
        Assert.Equal((first.LowerBound, first.Objective), (resumed.LowerBound, resumed.Objective));
    }

    [Fact]
    public void AProblemThatWasCutShortIsNotCached()
    {
        using var stop = new CancellationTokenSource();
        var stored = new ConcurrentDictionary<int, Replication>();
        var interrupted = Sampler.From(1, random =>
        {
            stop.Cancel();
            return [random.NextDouble()];
        });
        var solution = ChanceModels
            .Cover(0.2)
            .SolveChance(
                interrupted,
                Small with
                {
                    Threads = 1,
                    Cache = (number, solve) => stored.GetOrAdd(number, _ => solve()),
                },
                stop.Token
            );
        Assert.Equal((ChanceStatus.Cancelled, 1, 0), (solution.Status, solution.Replications.Count, stored.Count));
    }

    [Fact]
    public void ARunWithoutAValidatedPlanSaysWhatToChange()
    {
        var solution = ChanceModels
            .Cover(0.1)
            .SolveChance(
                ChanceModels.Uniform,
                Small with
                {
                    Candidates = 0,
                    SampleAverage = new SampleAverageOptions { RiskRatio = 5 },
                }
            );
        Assert.Equal(
            (ChanceStatus.NoValidatedPlan, double.PositiveInfinity, double.PositiveInfinity),
            (solution.Status, solution.UpperBound, solution.Gap)
        );
        Assert.InRange(solution.LowerBound, 0.1, 0.9);
        Assert.Contains(
            "lower CandidateRiskRatio",
            Assert.Throws<InvalidOperationException>(() => solution.Plan).Message
        );
    }

    [Fact]
    public void CountsThatCannotSucceedAreRefusedBeforeAnyDraw()
    {
        string Refusal(ChanceOptions options) =>
            Assert
                .Throws<ArgumentException>(() =>
                    ChanceModels
                        .Cover(0.05)
                        .SolveChance(Sampler.From(1, _ => throw new InvalidOperationException()), options)
                )
                .Message;
        Assert.Contains("No rank L", Refusal(Small with { Replications = 2 }));
        Assert.Contains("Raise ValidationSamples", Refusal(Small with { ValidationSamples = 50 }));
        Assert.Contains(
            "has 2 values",
            Assert.Throws<ArgumentException>(() => ChanceModels.Cover(0.05).SolveChance(ChanceModels.Nutrients)).Message
        );
    }

    [Fact]
    public void AnInfeasibleModelIsReported()
    {
        var solution = ChanceModels.Cover(0.1, upper: 0.3).SolveChance(ChanceModels.Uniform, Small);
        Assert.Equal((ChanceStatus.Infeasible, false), (solution.Status, solution.HasPlan));
    }

    [Fact]
    public void AStopKeepsThePlanAndReportsNoBoundThatItLacks()
    {
        using var stop = new CancellationTokenSource();
        void StopAfterCandidates(Replication each)
        {
            if (each.Number == 5)
                stop.Cancel();
        }

        var solution = ChanceModels
            .Cover(0.2)
            .SolveChance(ChanceModels.Uniform, Small with { Threads = 1, Progress = StopAfterCandidates }, stop.Token);
        Assert.Equal(
            (ChanceStatus.Cancelled, 6, true, double.NegativeInfinity),
            (solution.Status, solution.Replications.Count, solution.HasPlan, solution.LowerBound)
        );
        var timedOut = ChanceModels
            .Cover(0.2)
            .SolveChance(ChanceModels.Uniform, Small with { TimeLimit = TimeSpan.Zero });
        Assert.Equal(
            (ChanceStatus.LimitReached, false, double.NegativeInfinity),
            (timedOut.Status, timedOut.HasPlan, timedOut.LowerBound)
        );
    }
}
