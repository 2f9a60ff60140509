using static ResearchKit.Tests.ComparisonModels;

namespace ResearchKit.Tests;

public class ComparisonTests
{
    private static readonly double[] Seen = Skewed(10, 1),
        Unseen = Skewed(40, 2);
    private static readonly ComparisonOptions TwoFolds = new() { Folds = 2 };

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(-1, 0)]
    [InlineData(-1, 0.7)]
    public void LeavingOneOutAgreesWithTheClosedForm(int sign, double weight)
    {
        var model = new NewsvendorModel(3).Model;
        if (sign < 0)
            model.Maximize(-model.Objective);
        var comparison = model.Compare(
            Column(Seen),
            Column(Unseen),
            [Method.Box() with { Values = [0, 0.5, 1, 2, 3, 5] }],
            new()
            {
                Folds = Seen.Length,
                TailLevel = 0.8,
                TailWeight = weight,
            }
        );

        // Against μ ± r σ the best order is μ + r σ / 2.
        static double Order(double[] demands, double radius) => demands.Average() + (radius * Deviation(demands) / 2);
        static double Tail(double[] losses) => losses.OrderDescending().Take(losses.Length / 5).Average();
        var expected = comparison["box"]
            .Trials.Select(trial =>
            {
                double[] held =
                [
                    .. Seen.Select(
                        (demand, i) => Loss(Order([.. Seen[..i], .. Seen[(i + 1)..]], trial.Value.Value), demand)
                    ),
                ];
                double[] tested = [.. Unseen.Select(demand => Loss(Order(Seen, trial.Value.Value), demand))];
                Assert.All(held.Zip(trial.Validation.Objectives), at => Close.To(sign * at.First, at.Second));
                return (
                    Trial: trial,
                    Score: ((1 - weight) * held.Average()) + (weight * Tail(held)),
                    Mean: tested.Average(),
                    Tail: Tail(tested)
                );
            })
            .ToArray();
        foreach (var (trial, score, mean, tail) in expected)
        {
            Close.To(sign * score, trial.Score);
            Close.To(sign * mean, trial.Test.Mean);
            Close.To(sign * tail, trial.TestTail);
        }

        Assert.Same(expected.MinBy(each => each.Score).Trial, comparison["Box"].Chosen);
        Assert.Same(comparison["Box"].Chosen, comparison.Best);
        var (frontier, bestTail) = (new List<MethodTrial>(), double.PositiveInfinity);
        foreach (var each in expected.OrderBy(each => each.Mean).Where(each => each.Tail < bestTail))
            (frontier, bestTail) = ([.. frontier, each.Trial], each.Tail);
        Assert.InRange(frontier.Count, 1, expected.Length - 1);
        Assert.Equal(frontier, comparison.Frontier);
    }

    [Fact]
    public void FoldsPartitionTheTrainingDataByClassAndBySeed()
    {
        var data = new LabelledData(
            Column(Enumerable.Range(0, 12).Select(i => (double)i)),
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(i =>
                        i < 3 ? "rare"
                        : i % 2 == 0 ? "usual"
                        : "Usual"
                    ),
            ]
        );
        double[][] HeldOut(int seed)
        {
            List<double[]> missing = [];
            var spy = new Method("Spy", part =>
            {
                Assert.Equal(part.Samples.Select(point => data.Labels[(int)point[0]]), part.Labelled.Labels);
                missing.Add([.. data.Samples.Select(point => point[0]).Except(part.Samples.Select(point => point[0]))]);
                return Criterion.Expectation(part.Samples);
            });
            Assert.Equal(
                "",
                new NewsvendorModel(3)
                    .Model.Compare(
                        data,
                        [
                            [99],
                        ],
                        [spy],
                        new() { Folds = 3, Seed = seed }
                    )["Spy"]
                    .Message
            );
            return [.. missing];
        }

        var parts = HeldOut(seed: 1);
        Assert.Equal([0, 4, 4, 4], parts.Select(part => part.Length));
        Assert.Equal(data.Samples.Select(point => point[0]), parts.SelectMany(part => part).Order());
        Assert.All(parts[1..], fold => Assert.Single(fold, row => row < 3));
        Assert.Equal(parts, HeldOut(seed: 1));
        Assert.NotEqual(parts, HeldOut(seed: 2));
    }

    [Fact]
    public void NeitherTheTestDataNorTheThreadsChangeAPlanOrAChoice()
    {
        var data = new LabelledData(Column(Skewed(16, 5)), [.. Enumerable.Range(0, 16).Select(i => $"{i % 2}")]);
        Method[] methods =
        [
            .. Method.Standard.Select(method => method.Parameter is null ? method : method with { Values = [0.25, 1] }),
        ];
        Comparison Run(double[] test, int threads) =>
            new NewsvendorModel(3).Model.Compare(
                data,
                Column(test),
                methods,
                TwoFolds with
                {
                    Solve = new() { Threads = threads },
                }
            );
        static IEnumerable<object> Choices(Comparison comparison) =>
            comparison
                .Methods.SelectMany(
                    result => result.Trials,
                    object (result, trial) => (result.Chosen.Value, trial.Score, trial.Solution.Plan.Values[0])
                )
                .Append(comparison.Best.ToString());
        var (one, other) = (Run([1, 2], threads: 1), Run([900, 1000], threads: 4));
        Assert.Equal(Choices(one), Choices(other));
        Assert.NotEqual(one.Frontier[0].ToString(), other.Frontier[0].ToString());
    }

    [Fact]
    public void FeasibilityComesBeforeTheScoreAndAnInfeasiblePlanIsOffTheFrontier()
    {
        var fixedStock = new Method("Fixed", "stock", [1, 6, 8, 20, 500], _ => stock =>
                Criterion.Expectation([
                    [stock],
                ]));
        var comparison = Stock(most: 100).Compare(Column(2, 3, 5, 7), Column(4, 7, 7.5, 10), [fixedStock], TwoFolds);
        var (result, trials) = (comparison["Fixed"], comparison["Fixed"].Trials);
        Assert.Equal([1, 0.25, 0, 0, null], trials.Select(trial => trial.Validation?.ShareInfeasible));
        Assert.Equal([1, 0.75, 0.25, 0, null], trials.Select(trial => trial.Test?.ShareInfeasible));
        Assert.Equal(8, result.Chosen.Value);
        Assert.Equal(20, Assert.Single(comparison.Frontier).Value);
        Assert.Equal(SolveStatus.Infeasible, trials[^1].Solution.Status);
        Assert.Contains("At stock 500", result.Message);
        Assert.Contains("25% infeasible", comparison.ToString());
    }

    [Fact]
    public void AMethodThatRefusesOrFailsIsKeptWithItsReason()
    {
        Method[] own = [new("Faulty", _ => throw new FormatException("my bug\nframe 0")), new("Empty", _ => null)];
        var comparison = Stock(most: 1000, wholeUnits: true)
            .Compare(Column(Seen), Column(Unseen), [.. own, .. Method.Standard], TwoFolds);
        Assert.Equal(
            ["Sample average"],
            comparison.Methods.Where(result => result.Chosen is not null).Select(result => result.Method.Name)
        );
        Close.To(Math.Ceiling(Seen.Max()), comparison.Best.Solution.Objective);
        Assert.All(["Box", "Budget", "Ellipsoid", "DDANRO", "Moment", "Wasserstein", "Clustered DRO"], name =>
            Assert.Contains("Integer recourse (sold)", comparison[name].Message)
        );
        Assert.Contains("needs labels", comparison["DDSRO"].Message);
        Assert.Contains("returned null", comparison["Empty"].Message);
        Assert.Equal("my bug", comparison["Faulty"].Message);
        Assert.IsType<FormatException>(comparison["Faulty"].Trials[0].Error);
    }

    [Fact]
    public void AMethodThatFailsOnlyInAFoldIsTestedButNotChosen()
    {
        var data = new LabelledData(Column(Seen), [.. Seen.Select((_, i) => i < 2 ? "rare" : "usual")]);
        var comparison = new NewsvendorModel(3).Model.Compare(data, Column(Unseen), [Method.Ddsro()], TwoFolds);
        Assert.Null(comparison.Best);
        Assert.Null(comparison["DDSRO"].Chosen);
        Assert.Contains("2 of 2 folds could not be validated: The class 'rare'", comparison["DDSRO"].Message);
        Assert.All(comparison["DDSRO"].Trials, trial => Assert.Equal(Unseen.Length, trial.Test.Objectives.Count));
    }

    [Fact]
    public void ALimitIsReportedWithOrWithoutAPlan()
    {
        MethodResult Limited(SolveOptions solve) =>
            new NewsvendorModel(3).Model.Compare(
                Column(Seen),
                Column(Unseen),
                [Method.Box() with { Algorithm = Algorithm.BasicCcg }],
                TwoFolds with
                {
                    Solve = solve,
                }
            )["Box"];
        var stopped = Limited(new() { IterationLimit = 1 });
        Assert.Equal(SolveStatus.LimitReached, stopped.Chosen.Solution.Status);
        Assert.Contains("2 of 2 folds ended as LimitReached", stopped.Message);
        var unstarted = Limited(new() { TimeLimit = TimeSpan.Zero });
        Assert.Null(unstarted.Chosen);
        Assert.All(unstarted.Trials, trial => Assert.Equal(SolveStatus.LimitReached, trial.Solution.Status));
        Assert.Contains("No radius could be chosen", unstarted.Message);
    }

    [Fact]
    public void AChoiceAtTheEndOfItsRangeIsPointedOut()
    {
        string Message(params double[] stocks) =>
            Stock(most: 100)
                .Compare(
                    Column(2, 3, 5, 7),
                    [
                        [1],
                    ],
                    [new Method("Fixed", "stock", stocks, _ => stock =>
                                Criterion.Expectation([
                                    [stock],
                                ]))],
                    TwoFolds
                )["Fixed"]
                .Message;
        Assert.Equal(
            ["The stock is the largest that was tried.", "The stock is the smallest that was tried.", ""],
            [Message(4, 6), Message(8, 9), Message(6, 8, 9)]
        );
    }

    [Fact]
    public void ACancellationKeepsTheFinishedMethods()
    {
        using var stop = new CancellationTokenSource();
        List<int> reported = [];
        var options = TwoFolds with
        {
            Progress = soFar => reported.Add(soFar.Methods.Count),
            Solve = new()
            {
                Progress = _ =>
                {
                    if (reported.Count > 0)
                        stop.Cancel();
                },
            },
        };
        var comparison = new NewsvendorModel(3).Model.Compare(
            Column(Seen),
            Column(Unseen),
            [Method.SampleAverage(), Method.Box(), Method.Budget()],
            options,
            stop.Token
        );
        Assert.Equal([1], reported);
        Assert.Equal([1, 0, 0], comparison.Methods.Select(result => result.Trials.Count));
        Assert.Equal(Unseen.Length, comparison.Best.Test.Objectives.Count);
        Assert.Contains("Box: Cancelled", comparison.ToString());
    }

    [Fact]
    public void WhatNoMethodCouldUseIsRefusedAtOnce()
    {
        var (model, seen) = (new NewsvendorModel(3).Model, Column(Seen));
        static string Refusal(Func<object> run) => Assert.ThrowsAny<ArgumentException>(run).Message;
        Assert.Contains(
            "A training point has 2 values",
            Refusal(() =>
                model.Compare(
                    [
                        [1, 2],
                    ],
                    seen
                )
            )
        );
        Assert.Contains(
            "A test point has 2 values",
            Refusal(() =>
                model.Compare(
                    seen,
                    [
                        [1, 2],
                    ]
                )
            )
        );
        Assert.Contains(
            "training[1][0] is NaN",
            Refusal(() =>
                model.Compare(
                    [
                        [1],
                        [double.NaN],
                    ],
                    seen
                )
            )
        );
        Assert.Contains("test is empty", Refusal(() => model.Compare(seen, [])));
        Assert.Contains("3 training points for 5 folds", Refusal(() => model.Compare(seen[..3], seen)));
        Assert.Contains("no methods", Refusal(() => model.Compare(seen, seen, [])));
        Assert.Contains(
            "Two methods are called 'Box'",
            Refusal(() => model.Compare(seen, seen, [Method.Box(), Method.Budget() with { Name = "box" }]))
        );
        Assert.Contains(
            "The methods are: Sample average",
            Refusal(() => model.Compare(seen, seen, [Method.SampleAverage()])["Box"])
        );
        Assert.Contains("Folds is 1", Refusal(() => new ComparisonOptions { Folds = 1 }));
        Assert.Contains("TailLevel is 95", Refusal(() => new ComparisonOptions { TailLevel = 95 }));
        Assert.Contains("TailWeight is NaN", Refusal(() => new ComparisonOptions { TailWeight = double.NaN }));
        Assert.Contains(
            "no objective",
            Assert.Throws<InvalidOperationException>(() => new TwoStageModel().Compare(seen, seen)).Message
        );
    }
}
