namespace ResearchKit.Tests;

/// <summary>
/// What every solver owes to <see cref="ProgramLimits.OnBounds"/> and <see cref="Journal.SolverLog"/>.
/// </summary>
internal static class ListenerChecks
{
    public static void BoundsBracketTheOptimum(Solver solver)
    {
        var finitePairs = 0;
        for (var seed = 0; seed < 4; seed++)
        {
            using var silent = Knapsacks(new MathProgram(solver), seed);
            using var heard = Knapsacks(new MathProgram(solver), seed);
            finitePairs += CountFiniteBrackets(
                silent,
                heard,
                new ProgramLimits(default) { ExpectsFewNodes = seed > 0 }
            );
        }

        Assert.True(finitePairs >= 4, $"Only {finitePairs} reports had both bounds.");
    }

    public static void ANonconvexSearchReports(Solver solver)
    {
        using var silent = Bilinear(solver);
        using var heard = Bilinear(solver);
        Assert.True(CountFiniteBrackets(silent, heard, new ProgramLimits(default, RelativeGap: 1e-6)) > 0);
    }

    public static void AnExceptionReachesTheCaller(Solver solver, bool fromLog)
    {
        var error = new FormatException();
        var calls = 0;
        void Listen()
        {
            // The first line of a log is written before the solver starts.
            if (++calls == 2)
                throw error;
        }

        var journal = new Journal { SolverLog = fromLog ? _ => Listen() : null };
        var limits = new ProgramLimits(default) { OnBounds = fromLog ? null : (_, _) => Listen() };
        using var program = Knapsacks(new MathProgram(solver) { Journal = journal }, seed: 1);
        Assert.Same(error, Record.Exception(() => program.Solve(limits)));
        Assert.Equal(2, calls);

        using var fresh = Knapsacks(new MathProgram(solver), seed: 1);
        Close.To(fresh.Solve().Objective, program.Solve().Objective);
    }

    public static void AnExceptionStopsTheSearch(Solver solver)
    {
        using var endless = SolverConformanceTests.MarketSplit(solver, out _);
        var deadline = new Deadline(TimeSpan.FromSeconds(60), default);
        var limits = new ProgramLimits(deadline) { OnBounds = (_, _) => throw new FormatException() };
        Assert.Throws<FormatException>(() => endless.Solve(limits));
        Assert.False(deadline.MayHavePassed);
    }

    public static void TheLogIsPassedOn(Solver solver, bool isRelaxed, bool logsLinearSolves)
    {
        var lines = new List<string>();
        var context = new SolveContext(solver, 1) { Journal = new Journal { SolverLog = lines.Add } };
        using var logged = Knapsacks(context.NewProgram("the packing", logsLinearSolves), seed: 1);
        using var silent = Knapsacks(new MathProgram(solver), seed: 1);
        logged.IsRelaxed = silent.IsRelaxed = isRelaxed;
        var heading = $"{solver.Name} solves the packing as {(isRelaxed ? "an LP" : "a MILP")}.";
        for (var column = 0; column < 2; column++)
        {
            lines.Clear();
            logged.SetBounds(column, 1, 1);
            silent.SetBounds(column, 1, 1);
            AssertSame(silent.Solve(), logged.Solve());
            if (isRelaxed && !logsLinearSolves)
            {
                Assert.Empty(lines);
                continue;
            }

            Assert.Equal(heading, lines[0]);
            Assert.Single(lines, heading);
            Assert.Contains(lines.Skip(1), line => line.Any(char.IsDigit));
            Assert.DoesNotContain(lines, line => line.Contains('\n') || line.Contains('\r'));
        }
    }

    /// <summary>Checks each report on one of two equal programs against the optimum of the other.</summary>
    private static int CountFiniteBrackets(MathProgram silent, MathProgram heard, ProgramLimits limits)
    {
        var reports = new List<(double Bound, double Incumbent, Thread Thread)>();
        var expected = silent.Solve(limits);
        void Report(double bound, double incumbent) => reports.Add((bound, incumbent, Thread.CurrentThread));
        AssertSame(expected, heard.Solve(limits with { OnBounds = Report }));
        var slack = 1e-5 * Math.Abs(expected.Objective);
        Assert.All(reports, report =>
        {
            Assert.InRange(expected.Objective, report.Bound - slack, report.Incumbent + slack);
            Assert.True(double.IsInfinity(report.Bound) || report.Bound > -1e15);
            Assert.True(double.IsInfinity(report.Incumbent) || report.Incumbent < 1e15);
            Assert.Same(Thread.CurrentThread, report.Thread);
        });
        return reports.Count(report => double.IsFinite(report.Incumbent - report.Bound));
    }

    private static void AssertSame(ProgramResult expected, ProgramResult actual)
    {
        Assert.Equal(SolveStatus.Optimal, actual.Status);
        Assert.Equal((expected.Objective, expected.Bound), (actual.Objective, actual.Bound));
        Assert.Equal(expected.Point, actual.Point);
    }

    /// <summary>
    /// Three knapsacks over 16 items, with an offset so large that no bound without it would bracket.
    /// </summary>
    private static MathProgram Knapsacks(MathProgram program, int seed)
    {
        var random = new Random(seed);
        program.Offset = seed % 2 == 0 ? 2000 : -2000;
        int[] items =
        [
            .. Enumerable.Range(0, 16).Select(_ => program.AddColumn(0, 1, -random.Next(30, 60), integer: true)),
        ];
        for (var r = 0; r < 3; r++)
            program.AddAtMost(new LinearForm([.. items.Select(item => (item, (double)random.Next(20, 70)))]), 350);
        return program;
    }

    /// <summary>An indefinite quadratic over a simplex.</summary>
    private static MathProgram Bilinear(Solver solver)
    {
        var random = new Random(5);
        var program = new MathProgram(solver) { Offset = 100 };
        int[] columns = [.. Enumerable.Range(0, 5).Select(_ => program.AddColumn(0, 3))];
        program.AddAtMost(new LinearForm([.. columns.Select(column => (column, 1.0))]), 4);
        var form = new QuadraticForm(program);
        foreach (var first in columns)
        {
            foreach (var second in columns[..first])
                form.AddProduct(first, second, random.Next(-3, 9));
        }

        form.Maximise();
        return program;
    }
}
