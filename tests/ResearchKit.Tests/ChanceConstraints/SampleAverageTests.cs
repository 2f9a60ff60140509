namespace ResearchKit.Tests;

public class SampleAverageTests
{
    private static readonly SampleAverageOptions Tight = new()
    {
        RelativeGap = 0,
        TimeLimit = TimeSpan.FromSeconds(30),
    };
    private static readonly SampleAverageOptions Published = Tight with { Formulation = ChanceFormulation.BigM };
    private static readonly SampleAverageOptions Warm = Tight with { Solver = Solver.WarmBranching };

    [Fact]
    public void FourFifthsOfTenOutcomesAreEight()
    {
        double[][] outcomes = [.. Enumerable.Range(1, 10).Select(i => new[] { 10.0 * i })];
        foreach (var options in new[] { Tight, Published, Warm, Tight with { Solver = Solver.Scip } })
        {
            Close.To(80, ChanceModels.Cover(1 - 0.8).SolveSampleAverage(outcomes, options).Objective);
            Close.To(-80, ChanceModels.Cover(1 - 0.8, maximise: true).SolveSampleAverage(outcomes, options).Bound);
            Close.To(
                90,
                ChanceModels
                    .Cover(0.2, ambiguity: DivergenceBall.Variation(0.2))
                    .SolveSampleAverage(outcomes, options)
                    .Objective
            );
        }
    }

    [Fact]
    public void BothFormulationsMatchTheBestChoiceOfSamplesToDrop()
    {
        var feasible = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = Seeds.Stream(seed, "samples");
            double[][] samples =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(_ => new double[] { random.Next(-2, 3), random.Next(-4, 5), 4 * random.NextDouble() }),
            ];
            var allowed = seed % 3;
            var (model, rows) = RandomModel(seed, null);
            var chance = model.AddChance(rows, (allowed + 0.5) / samples.Length);

            // Plain MILPs in which the kept samples are numbers.
            var optima = Enumerable
                .Range(0, 1 << samples.Length)
                .Where(dropped => int.PopCount(dropped) == allowed)
                .Select(dropped =>
                {
                    var (kept, hard) = RandomModel(seed, [.. samples.Where((_, n) => (dropped >> n & 1) == 0)]);
                    hard.ForEach(row => kept.Add(row));
                    return kept.Solve(
                        Criterion.Expectation([
                            [0, 0, 0],
                        ]),
                        new SolveOptions { RelativeGap = 0 }
                    );
                })
                .Where(solution => solution.HasPlan)
                .Select(solution => solution.Objective)
                .ToArray();
            feasible += Math.Min(optima.Length, 1);

            foreach (var options in new[] { Tight, Published, Warm })
            {
                var solution = model.SolveSampleAverage(samples, options);
                Assert.Equal(
                    (seed, optima.Length > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible),
                    (seed, solution.Status)
                );
                if (optima.Length == 0)
                    continue;
                Close.To(
                    model.IsMaximization ? optima.Max() : optima.Min(),
                    solution.Objective,
                    1e-5,
                    $"seed {seed}, {options}"
                );
                Assert.InRange(chance.Violations(solution.Plan, samples), 0, allowed);
            }
        }

        Assert.InRange(feasible, 20, 39);
    }

    [Fact]
    public void TheFormulationsAgreeOnBlendingAndTheTightOneIsSmaller()
    {
        var samples = ChanceModels.Nutrients.Sample(80, 1);
        var (tight, published) = (
            ChanceModels.Blending().SolveSampleAverage(samples, Tight),
            ChanceModels.Blending().SolveSampleAverage(samples, Published)
        );
        Close.To(published.Objective, tight.Objective);
        Assert.Equal(80, published.Size.Integers);
        Assert.InRange(tight.Size.Integers, 4, 30);
    }

    [Fact]
    public void TheKnapsackMatchesAnLp()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 300; trial++)
        {
            Symbol[] variables =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(j => new Symbol(
                        SymbolKind.FirstStage,
                        j,
                        "x",
                        random.Next(5) == 0 ? double.NegativeInfinity : -1,
                        random.Next(3) == 0 ? double.PositiveInfinity : 2,
                        false
                    )),
            ];
            double[] Draw() => [.. variables.Select(_ => random.Next(-2, 4) / 3.0)];
            var (cost, weight, side) = (Draw(), Draw(), random.Next(-3, 4));
            using var program = new MathProgram(Solver.Highs);
            program.AddAtLeast(
                new LinearForm([
                    .. variables.Select((x, j) => (program.AddColumn(x.Lower, x.Upper, cost[j]), weight[j])),
                ]),
                side
            );
            if (program.Solve() is { Status: not SolveStatus.Infeasible } lp)
                Close.To(
                    lp.Bound,
                    new ContinuousKnapsack(variables).Least(cost, weight, side) is var least
                    && double.IsInfinity(lp.Bound) != double.IsInfinity(least)
                        ? double.NaN
                        : least,
                    context: $"trial {trial}"
                );
        }
    }

    [Fact]
    public void ARowWithoutABigMNamesTheMissingBoundAndAConstraintCanSupplyIt()
    {
        var model = new TwoStageModel();
        var (x, price) = (model.FirstStage.Continuous("x"), model.Uncertain("price"));
        model.AddChance(price * x <= 1, 0.5, name: "budget");
        model.Maximize(x);
        double[][] samples =
        [
            [-1],
            [2],
        ];
        foreach (var options in new[] { Tight, Published })
            Assert.Matches(
                "'budget\\[0\\]' has no valid big-M.*x an upper bound",
                Assert.Throws<InvalidOperationException>(() => model.SolveSampleAverage(samples, options)).Message
            );
        model.Add(x <= 7);
        Close.To(7, model.SolveSampleAverage(samples, Tight).Objective);
    }

    [Fact]
    public void AValueAtRiskGetsItsBigMFromTheSamplesAndTheBudgetTogether()
    {
        var model = new TwoStageModel();
        var (share, level, returns) = (
            model.FirstStage.Continuous("share", 2),
            model.FirstStage.Continuous("level"),
            model.Uncertain("returns", 2)
        );
        model.Add(share.Sum() == 1);
        model.AddChance((returns[0] * share[0]) + (returns[1] * share[1]) >= level, 0.25);
        model.Maximize(level);

        // Without the third year, equal shares return 1.5 in the first two.
        foreach (var options in new[] { Tight, Published })
            Close.To(
                1.5,
                model
                    .SolveSampleAverage(
                        [
                            [1, 2],
                            [2, 1],
                            [1, 1],
                            [2, 2],
                        ],
                        options
                    )
                    .Objective
            );
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(2e-5)]
    [InlineData(1e7)]
    public void NoUnitHidesAViolation(double unit)
    {
        var (model, samples) = (
            ChanceModels.Cover(0.05),
            Enumerable.Range(1, 100).Select(i => new[] { unit * i / 100 }).ToArray()
        );
        foreach (var options in new[] { Tight, Published, Warm })
        {
            var solution = model.SolveSampleAverage(samples, options);
            Close.To(0.95 * unit, solution.Objective, context: $"{options}");
            Assert.True(solution.Objective / unit > 0.95 - 1e-9);
        }

        Assert.Equal(6, model.ChanceConstraints[0].Violations(model.CreatePlan([0.9499 * unit]), samples));
    }

    [Fact]
    public void AHugeBigMNeverYieldsAPlanThatCheats()
    {
        var model = new TwoStageModel();
        var (x, price) = (model.FirstStage.Continuous("x", upper: 1e10), model.Uncertain("price"));
        var chance = model.AddChance(price * x <= 1, 0.25);
        model.Maximize(x);
        double[][] samples =
        [
            [1],
            [2],
            [3],
            [4],
        ];
        Close.To(1.0 / 3, model.SolveSampleAverage(samples, Tight).Objective);
        foreach (var solver in new[] { Solver.Highs, Warm.Solver })
        {
            var published = model.SolveSampleAverage(samples, Published with { Solver = solver });
            Assert.True(published.Bound >= (1.0 / 3) - 1e-6);
            Assert.True(
                published.HasPlan
                    ? chance.Violations(published.Plan, samples) <= 1
                    : published.Status == SolveStatus.Failed
            );
            Assert.True(published.Status == SolveStatus.Failed || Math.Abs(published.Objective - (1.0 / 3)) < 1e-5);
        }
    }

    [Fact]
    public void ChanceConstraintsAreNeverIgnored()
    {
        var model = ChanceModels.Cover(0.1);
        Assert.Contains(
            "'cover'",
            Assert
                .Throws<NotSupportedException>(() =>
                    model.Solve(
                        Criterion.Expectation([
                            [1],
                        ])
                    )
                )
                .Message
        );
        Assert.Throws<NotSupportedException>(() =>
            model.Write(
                "unwritten.lp",
                [
                    [1],
                ]
            )
        );
        var (plan, box) = (model.CreatePlan([0]), Criterion.WorstCase(UncertaintySet.Box([5], [6])));
        Action[] readings =
        [
            () => plan.Recourse([5]),
            () =>
                plan.Evaluate([
                    [5],
                ]),
            () => plan.Assess(box),
            () => plan.AssessViolation(box),
        ];
        Assert.All(readings, read =>
            Assert.Matches("'cover'.*Violations", Assert.Throws<NotSupportedException>(read).Message)
        );
    }

    [Fact]
    public void WhatNeedsASecondStageIsRefusedByName()
    {
        static string Refusal(Action<TwoStageModel, Variable, Variable> change)
        {
            var model = ChanceModels.Cover(0.1);
            return Assert
                .Throws<NotSupportedException>(() =>
                {
                    change(model, model.FirstStage.Variables[0][0], model.UncertainValues[0][0]);
                    model.SolveSampleAverage([
                        [1],
                    ]);
                })
                .Message;
        }

        Assert.Contains(
            "later",
            Refusal((model, _, d) => model.AddChance(model.Recourse.Continuous("later") >= d, 0.1))
        );
        Assert.Contains("later", Refusal((model, _, _) => model.Recourse.Continuous("later")));
        Assert.Contains("'always'", Refusal((model, x, d) => model.Add(x >= d, "always")));
        Assert.Contains("objective", Refusal((model, x, d) => model.Minimize(d * x)));
    }

    [Fact]
    public void AStoppedSolveClaimsNothing()
    {
        var solution = ChanceModels
            .Blending()
            .SolveSampleAverage(ChanceModels.Nutrients.Sample(50, 1), null, new CancellationToken(canceled: true));
        Assert.Equal(
            (SolveStatus.Cancelled, false, double.NegativeInfinity),
            (solution.Status, solution.HasPlan, solution.Bound)
        );
    }

    [Fact]
    public void WarmBranchingMatchesHighsOnManyBinaries()
    {
        var model = new TwoStageModel();
        var (x, need) = (model.FirstStage.Continuous("x", 6), model.Uncertain("need", 6));
        model.AddChance(Enumerable.Range(0, 6).Select(i => x[i] + x[(i + 1) % 6] >= need[i]), 0.2);
        model.Minimize(x.Dot([3.0, 1, 4, 1, 5, 9]));
        var needs = Sampler.From(6, random => [.. Enumerable.Range(0, 6).Select(_ => random.NextDouble())]);
        foreach (var samples in Enumerable.Range(1, 4).Select(seed => needs.Sample(30, seed)))
        {
            var optimum = model.SolveSampleAverage(samples, Tight).Objective;
            Assert.All([Warm, Warm with { Formulation = ChanceFormulation.BigM }], options =>
                Close.To(optimum, model.SolveSampleAverage(samples, options).Bound)
            );
        }
    }

    [Fact]
    public void WarmBranchingServesTheDecompositionToo()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var model = new TwoStageModel();
            var (built, bought, demand) = (
                model.FirstStage.Integer("built", 4, upper: 3),
                model.Recourse.Continuous("bought"),
                model.Uncertain("demand")
            );
            model.Add(built.Dot(built.Select(_ => (double)random.Next(3, 12))) + bought >= demand);
            model.Minimize(built.Dot(built.Select(_ => (double)random.Next(3, 12))) + (3 * bought));
            var criterion = Criterion.Expectation([
                [random.Next(10, 30)],
                [random.Next(20, 60)],
                [random.Next(60)],
            ]);
            Close.Optimum(
                model.Solve(criterion).Objective,
                model.Solve(criterion, new SolveOptions { Solver = Warm.Solver, Algorithm = Algorithm.BendersDro }),
                2e-4
            );
        }
    }

    /// <summary>
    /// Rows with uncertain sides and coefficients, in any units and either sense; with samples, the same rows at those
    /// numbers.
    /// </summary>
    private static (TwoStageModel Model, List<Constraint> Rows) RandomModel(int seed, double[][] samples)
    {
        var (random, model) = (Seeds.Stream(seed, "model"), new TwoStageModel());
        Variable[] x =
        [
            model.FirstStage.Continuous("a", lower: -3, upper: 4),
            model.FirstStage.Continuous("b"),
            model.FirstStage.Integer("c", lower: -2, upper: 2),
        ];
        var uncertain = model.Uncertain("u", 3);
        Expression Linear() => x.Dot([random.Next(-3, 4), random.Next(1, 4), random.Next(-3, 4)]);
        var (first, second, third, cost, unit) = (
            Linear(),
            Linear(),
            Linear(),
            Linear() + 5,
            Math.Pow(10, random.Next(-3, 7))
        );
        model.Add(x[1] <= 3);
        if (seed % 2 == 0)
            model.Minimize(cost);
        else
            model.Maximize(-cost);
        Expression[][] points = samples is null
            ?
            [
                [.. uncertain],
            ]
            : [.. samples.Select(sample => sample.Select(value => (Expression)value).ToArray())];
        return (
            model,
            [
                .. points.SelectMany(u =>
                    new[]
                    {
                        unit * first >= unit * (u[1] + u[2]),
                        second + (u[0] * x[0]) >= u[2],
                        third - (u[0] * x[1]) <= 3 + u[1],
                    }
                ),
            ]
        );
    }
}
