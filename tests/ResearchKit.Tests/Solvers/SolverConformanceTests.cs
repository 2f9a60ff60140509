namespace ResearchKit.Tests;

/// <summary>What every solver must do. Each expected value is worked out by hand or by enumeration.</summary>
public abstract class SolverConformanceTests(Solver solver)
{
    private const double Infinity = double.PositiveInfinity;

    [SkippableFact]
    public void ReportsItsVersion() => Assert.Matches(@"^\d+\.\d+\.\d+$", solver.Version);

    [SkippableFact]
    public void SolvesAnLpWithItsDuals()
    {
        using var program = Diet();
        var result = program.Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal([3, 1], result.Point.Select(value => Math.Round(value, 8)));
        Close.To(9 + 5, result.Objective);
        Assert.Equal([2.5, -0.5], result.RowDuals.Select(value => Math.Round(value, 8)));
    }

    [SkippableFact]
    public void EditsOfALiveModelGiveWhatAFreshOneGives()
    {
        var random = new Random(1);
        using var live = Diet();
        for (var edit = 0; edit < 120; edit++)
        {
            var (row, column) = (random.Next(live.RowCount), random.Next(live.ColumnCount));
            Action[] edits =
            [
                () => live.SetCost(column, random.Next(-2, 6)),
                () => live.SetBounds(column, random.Next(-2, 1), random.Next(1, 9)),
                () => live.SetRowBounds(row, random.Next(-6, 3), random.Next(2) == 0 ? Infinity : random.Next(3, 9)),
                () => live.SetCoefficient(row, column, random.Next(-2, 3)),
                () => live.AddColumn(0, 4, random.Next(-1, 4), [(row, random.Next(1, 3))]),
                () => live.AddAtLeast(new LinearForm((column, 1), (random.Next(live.ColumnCount), 2)), -1),
            ];
            edits[random.Next(edits.Length)]();
            if (edit % 3 != 0)
                continue;
            using var fresh = new MathProgram(solver == Solver.Highs ? Solver.Scip : Solver.Highs)
            {
                Offset = live.Offset,
            };
            for (var j = 0; j < live.ColumnCount; j++)
                fresh.AddColumn(live.Lower[j], live.Upper[j], live.Cost[j]);
            for (var r = 0; r < live.RowCount; r++)
                fresh.AddRow(new LinearForm([.. live.Rows[r]]), live.RowLower[r], live.RowUpper[r]);
            var (expected, actual) = (fresh.Solve(), live.Solve());
            Assert.Equal(expected.Status, actual.Status);
            Close.To(expected.Objective, actual.Objective);
        }
    }

    [SkippableFact]
    public void ARowMayChangeBetweenRangeEqualityOneSideAndFree()
    {
        // With a cost c on 2x = activity and x in [−9, 9], the row's dual is c / 2 while one of its sides binds.
        using var program = new MathProgram(solver);
        var row = program.AddRow(new LinearForm((program.AddColumn(-9, 9), 2)), -Infinity, Infinity);
        (double Lower, double Upper)[] ranges =
        [
            (-Infinity, Infinity),
            (-Infinity, 4),
            (6, 6),
            (2, Infinity),
            (-2, 8),
            (-Infinity, 4),
            (6, 6),
            (-Infinity, Infinity),
            (1, 3),
        ];
        foreach (var (lower, upper) in ranges)
        {
            program.SetRowBounds(row, lower, upper);
            var later = program.AddColumn(1, 2, 1);
            foreach (var cost in new[] { 1, -1 })
            {
                program.SetCost(0, cost);
                var (result, side) = (program.Solve(), cost > 0 ? lower : upper);
                Close.To(Math.Clamp(side / 2, -9, 9), result.Point[0]);
                Close.To(1, result.Point[later]);
                Close.To(double.IsFinite(side) ? cost / 2.0 : 0, result.RowDuals[row]);
            }
        }
    }

    [SkippableFact]
    public void AColumnAtItsBoundMayBecomeFree()
    {
        using var program = new MathProgram(solver);
        program.AddAtLeast(new LinearForm((program.AddColumn(2, 9, 1), 1)), -5);
        Close.To(2, program.Solve().Objective);
        program.SetBounds(0, -Infinity, Infinity);
        Close.To(-5, program.Solve().Objective);
    }

    [SkippableFact]
    public void ABasisNamesTheSlackRowsAndTheInnerColumns()
    {
        using var program = Diet();
        program.AddRow(new LinearForm((0, 1), (1, 2)), 1, 50);
        program.SetRowBounds(1, -7, 2);
        program.Solve();
        program.AddColumn(0, 1, 1);
        program.Solve();
        Skip.If(solver == Solver.Scip, "SCIP's session does not tell its basis.");
        Assert.Equal([true, true, false], program.Basis().Columns);
        Assert.Equal([false, false, true], program.Basis().Rows);
    }

    [SkippableTheory]
    [InlineData(-Infinity)]
    [InlineData(-5)]
    public void AnInfeasibleLpHasAFarkasRay(double lower)
    {
        using var program = Diet();
        program.AddRow(new LinearForm((0, 2), (1, 1)), lower, 3);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
        var ray = program.DualRay();
        Assert.True(
            ray.Select(
                    (weight, r) => weight == 0 ? 0 : weight * (weight > 0 ? program.RowLower[r] : program.RowUpper[r])
                )
                .Sum() > 1e-6
        );
        for (var j = 0; j < 2; j++)
            Assert.True(
                program.Rows.Select((row, r) => ray[r] * row.Single(entry => entry.Column == j).Value).Sum() <= 1e-9
            );
    }

    [SkippableFact]
    public void AnUnboundedLpHasAnImprovingRay()
    {
        using var program = Diet();
        program.SetCost(1, -3);
        Assert.Equal(SolveStatus.Unbounded, program.Solve().Status);
        var ray = program.PrimalRay();
        Assert.True((2 * ray[0]) - (3 * ray[1]) < -1e-9 && ray[0] >= -1e-9 && ray[0] - ray[1] <= 1e-9);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void InfeasibleIsToldFromUnbounded(bool integer)
    {
        using var program = new MathProgram(solver);
        program.AddColumn(0, Infinity, -1, integer);
        var (a, b) = (program.AddFreeColumn(), program.AddFreeColumn());
        program.AddAtLeast(new LinearForm((a, 1), (b, -1)), 1);
        Assert.Equal(SolveStatus.Unbounded, program.Solve().Status);
        program.AddAtMost(new LinearForm((a, 1), (b, -1)), 0);
        Assert.Equal(SolveStatus.Infeasible, program.Solve().Status);
    }

    [SkippableFact]
    public void SolvesAKnapsack()
    {
        var random = new Random(2);
        var items = Enumerable
            .Range(0, 12)
            .Select(_ => (Weight: random.Next(5, 40), Worth: random.Next(5, 40)))
            .ToArray();
        using var program = new MathProgram(solver);
        program.AddAtMost(
            new LinearForm([
                .. items.Select(item => (program.AddColumn(0, 1, -item.Worth, integer: true), (double)item.Weight)),
            ]),
            100
        );
        var subsets = Enumerable
            .Range(0, 1 << 12)
            .Select(set => items.Where((_, i) => ((set >> i) & 1) == 1).ToArray());
        var result = program.Solve();
        Close.To(
            -subsets.Where(set => set.Sum(item => item.Weight) <= 100).Max(set => set.Sum(item => item.Worth)),
            result.Objective
        );
        Close.To(result.Objective, result.Bound);
    }

    [SkippableFact]
    public void AStartSolvesWhatSearchCannot()
    {
        using var program = MarketSplit(solver, out var planted);
        program.Start = planted;
        var result = program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(30), default)));
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.To(0, result.Objective);
    }

    [SkippableFact]
    public void ATimeLimitLeavesValidBounds()
    {
        using var program = MarketSplit(solver, out _);
        var result = program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(0.3), default)));
        Assert.Equal(SolveStatus.LimitReached, result.Status);
        Assert.True(result.Bound <= 1e-6 && result.Objective > 0.5);
    }

    [SkippableFact]
    public void CancellationInterruptsASolve()
    {
        using var program = MarketSplit(solver, out _);
        var source = new CancellationTokenSource();

        // The token's own timer would wait for a pool thread, which other tests may be holding.
        new Thread(() =>
        {
            Thread.Sleep(200);
            source.Cancel();
        }).Start();
        Assert.Equal(
            SolveStatus.Cancelled,
            program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(30), source.Token))).Status
        );
    }

    [SkippableFact]
    public void SolvesANonconvexProgramGlobally()
    {
        // The largest x·y with x + 2y ≤ 8 is 8, at (4, 2).
        using var program = new MathProgram(solver);
        var (x, y) = (program.AddColumn(-1, 10), program.AddColumn(-1, 10));
        program.AddAtMost(new LinearForm((x, 1), (y, 2)), 8);
        new QuadraticForm(program).AddProduct(x, y, 1).Maximise();
        Close.To(-8, program.Solve(new ProgramLimits(default, AbsoluteGap: 1e-6)).Objective, 1e-5);
    }

    [SkippableTheory]
    [InlineData(-Infinity, -1, -2 * 1.4142135623730951)]
    [InlineData(1, -1, -2 * 1.4142135623730951)]
    [InlineData(1, 1, 1)]
    [InlineData(4, 1, 2)]
    public void AQuadraticRowMayHaveOneSideOrTwo(double lower, double cost, double optimum)
    {
        // On x² + y² in [lower, 4] with x, y ≥ 0, the sum x + y runs from √lower to 2√2.
        using var program = new MathProgram(solver);
        var (x, y) = (program.AddColumn(0, 5, cost), program.AddColumn(0, 5, cost));
        program.AddQuadraticRow(new LinearForm(), [new(x, x, 1), new(y, y, 1)], lower, 4);
        var result = program.Solve(new ProgramLimits(default, AbsoluteGap: 1e-6));
        Close.To(optimum, result.Objective, 1e-5);
        Close.To(optimum, result.Bound, 1e-5);
    }

    [SkippableFact]
    public void ALiveMixedIntegerProgramTakesEditsAndCanBeRelaxed()
    {
        using var program = new MathProgram(solver) { Offset = 10 };
        var x = program.AddColumn(0, 9, -1, integer: true);
        program.AddRow(new LinearForm((x, 2)), 1, 7);
        Close.To(10 - 3, program.Solve().Objective);
        var y = program.AddColumn(0, 9, -3, integer: true);
        program.AddAtMost(new LinearForm((x, 2), (y, 2)), 9);
        Close.To(
            10 - 1 - 9,
            program.Solve(new ProgramLimits(default) { FeasibilityTolerance = 1e-9, ExpectsFewNodes = true }).Objective
        );
        program.IsRelaxed = true;
        Close.To(10 - 0.5 - 12, program.Solve().Objective);
    }

    [SkippableFact]
    public void AnSos1SetAllowsOneNonzero()
    {
        using var program = new MathProgram(solver);
        program.AddSos1(program.AddColumn(0, 3, -1), program.AddColumn(0, 2, -2), program.AddColumn(0, 1, -3));
        Close.To(-4, program.Solve().Objective);
    }

    [SkippableFact]
    public void ReportedBoundsBracketTheOptimum() => ListenerChecks.BoundsBracketTheOptimum(solver);

    [SkippableFact]
    public void ANonconvexSearchReportsItsBounds() => ListenerChecks.ANonconvexSearchReports(solver);

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void AListenersExceptionReachesTheCaller(bool fromLog) =>
        ListenerChecks.AnExceptionReachesTheCaller(solver, fromLog);

    [SkippableFact]
    public void AListenersExceptionStopsTheSearch() => ListenerChecks.AnExceptionStopsTheSearch(solver);

    [SkippableTheory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void TheLogCoversSearchesAndChosenLps(bool isRelaxed, bool logsLinearSolves) =>
        ListenerChecks.TheLogIsPassedOn(solver, isRelaxed, logsLinearSolves);

    [SkippableFact]
    public void NothingInvalidReachesNativeCode()
    {
        using var program = Diet();
        Action[] calls =
        [
            () => program.AddColumn(1, 0),
            () => program.AddColumn(double.NaN, 1),
            () => program.SetCost(0, Infinity),
            () => program.AddAtLeast(new LinearForm((7, 1)), 0),
            () => program.AddAtLeast(new LinearForm((0, double.NaN)), 0),
            () => program.SetRowBounds(0, Infinity, Infinity),
            () => program.SetCoefficient(0, 0, 1e16),
            () => program.AddSos1(0, -1),
        ];
        Assert.All(calls, call => Assert.Throws<SolverException>(call));
        Close.To(14, program.Solve().Objective);
    }

    /// <summary>min 5 + 2a + 3b with a + b ≥ 4 and a − b ≤ 2.</summary>
    private MathProgram Diet()
    {
        var program = new MathProgram(solver) { Offset = 5 };
        var (a, b) = (program.AddColumn(0, Infinity, 2), program.AddColumn(0, Infinity, 3));
        program.AddAtLeast(new LinearForm((a, 1), (b, 1)), 4);
        program.AddAtMost(new LinearForm((a, 1), (b, -1)), 2);
        return program;
    }

    /// <summary>
    /// Cornuéjols and Dawande's market split, far beyond branch and bound, with a planted solution of cost zero.
    /// </summary>
    internal static MathProgram MarketSplit(Solver solver, out double[] planted)
    {
        var (program, random) = (new MathProgram(solver), new Random(3));
        var chosen = Enumerable
            .Range(0, 60)
            .Select(_ => (Column: program.AddColumn(0, 1, 0, integer: true), Value: (double)random.Next(2)))
            .ToArray();
        for (var r = 0; r < 8; r++)
        {
            var terms = chosen.Select(at => (at.Column, Weight: (double)random.Next(100))).ToArray();
            var side = terms.Sum(term => term.Weight * chosen[term.Column].Value);
            program.AddRow(
                new LinearForm([
                    .. terms,
                    (program.AddColumn(0, Infinity, 1), 1),
                    (program.AddColumn(0, Infinity, 1), -1),
                ]),
                side,
                side
            );
        }

        planted = [.. chosen.Select(at => at.Value), .. new double[16]];
        return program;
    }
}
