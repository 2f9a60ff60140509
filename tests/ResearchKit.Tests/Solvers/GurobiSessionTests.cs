namespace ResearchKit.Tests;

/// <summary>
/// What the conformance suite cannot see: licences, threads, failures and Gurobi's rules, on the stand-in.
/// </summary>
public sealed class GurobiSessionTests : IDisposable
{
    private readonly GurobiStandIn standIn = new();

    private GurobiEnvironments Environments => GurobiLibrary.Load(standIn.File).Environments;

    public void Dispose() => standIn.Dispose();

    [SkippableFact]
    public void TheStandInEnforcesGurobisRules()
    {
        var environment = Environments.EnterAny(default);
        using var model = new GurobiModel(environment);
        using var other = new GurobiModel(environment);
        void Refused(int code, Action call) =>
            Assert.Contains($"(error {code})", Assert.Throws<SolverException>(call).Message);

        model.AddColumns(
            PackedVectors.Of([
                [],
            ]),
            [1],
            [2],
            [3],
            [(byte)'C']
        );
        Assert.Equal(0, model.Integer("NumVars"));
        Refused(10006, () => model.Set("LB", [0], [1]));
        model.Update();
        Assert.Equal(1, model.Integer("NumVars"));
        Assert.Null(model.Reals("X", 1));
        Refused(10004, () => model.Integer("ObjVal"));
        Refused(10004, () => model.Set("Cost", [0], [1]));
        Refused(10007, () => model.SetIntegerParameter("MIPGap", 0));
        Refused(10008, () => model.SetRealParameter("IntFeasTol", 1e-10));

        model.SetIntegerParameter("Threads", 1);
        Assert.Equal(0, other.IntegerParameter("Threads"));
        Assert.Equal(GurobiStatus.Optimal, model.Optimize(default));
        model.Set("LB", [0], [1]);
        Assert.Equal(2, model.Real("ObjVal"));
        model.Update();
        Assert.Null(model.Real("ObjVal"));
        environment.Exit();
    }

    [SkippableFact]
    public void AnEditedLpStartsFromItsBasis()
    {
        using var program = Covering();
        var first = program.Solve();
        Assert.True(standIn["pivots"] > 5);
        standIn["pivots"] = 0;
        for (var r = 0; r < program.RowCount; r++)
            program.SetRowBounds(r, 2 * program.RowLower[r], double.PositiveInfinity);
        Close.To(2 * first.Objective, program.Solve().Objective);
        Assert.Equal(0, standIn["pivots"]);
    }

    [SkippableFact]
    public void ACallbackIsSetOnlyWhileSomebodyListens()
    {
        var lines = new List<string>();
        var journal = new Journal { SolverLog = line => lines.Add($"{standIn["callbacks"]} {line}") };
        using var program = new MathProgram(standIn.Solver) { Journal = journal };
        program.AddAtLeast(new LinearForm((program.AddColumn(0, 9, 1, integer: true), 2)), 3);
        program.Solve();
        Assert.Equal(
            [
                "0 Gurobi solves a program as a MILP.",
                "1 Optimize a model with 1 rows",
                "1 ",
                "1 Solving ended with status 2",
            ],
            lines
        );
        Assert.Equal(0, standIn["callbacks"]);
    }

    [SkippableFact]
    public void AStartCoversTheSlacksAndIsOfferedOnce()
    {
        using var program = new MathProgram(standIn.Solver);
        program.AddRow(new LinearForm((program.AddColumn(0, 9, 1, integer: true), 2)), 3, 8);
        program.Start = [3];
        Close.To(2, program.Solve().Objective);
        program.SetCost(0, -1);
        Close.To(-4, program.Solve().Objective);
        Assert.Equal(1, standIn["starts"]);
    }

    [SkippableTheory]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(10014)]
    public void TroubleIsTriedTwiceMoreAndThenLeftToScip(int ending)
    {
        using var program = Covering();
        (standIn["forced ending"], standIn["forced endings"]) = (ending, 3);
        Assert.Equal(SolveStatus.Failed, program.SolveAlone(default).Status);
        standIn["forced endings"] = 2;
        Assert.Equal(SolveStatus.Optimal, program.SolveAlone(default).Status);
        standIn["forced endings"] = 3;
        Assert.Equal(SolveStatus.Optimal, program.Solve().Status);
    }

    [SkippableTheory]
    [InlineData(8, "status 8 (NodeLimit)")]
    [InlineData(18, "status 18 (LocallyOptimal)")]
    [InlineData(10001, "GRBoptimize: Forced error (error 10001)")]
    public void AnEndingThatWasNotAskedForIsRetried(int ending, string cause)
    {
        (standIn["forced ending"], standIn["forced endings"]) = (ending, 1);
        var solution = Locate();
        Close.Optimum(33_680, solution);
        Assert.Contains(cause, solution.Strategy.Steps.Single(step => step.Name == "stricter retry").Reason);
    }

    [SkippableFact]
    public void WithoutALicenceASolveThrowsUntilThereIsOne()
    {
        standIn["unlicensed"] = 1;
        var message = Assert.Throws<GurobiLicenceException>(() => Locate()).Message;
        Assert.All(["No Gurobi license found (error 10009)", "GRB_LICENSE_FILE", standIn.File], part =>
            Assert.Contains(part, message)
        );
        Assert.Throws<GurobiLicenceException>(((GurobiSolver)standIn.Solver).Describe);
        standIn["unlicensed"] = 0;
        Close.Optimum(33_680, Locate());
    }

    [SkippableFact]
    public void ASizeLimitedLicenceSaysSo()
    {
        standIn["most columns"] = 8;
        var solution = Locate();
        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.Contains("licence does not allow a program this large", solution.Message);
    }

    [SkippableFact]
    public void OneThreadNeedsOneEnvironmentAndLeavesNothingBehind()
    {
        Close.Optimum(33_680, Locate(threads: 1));
        Assert.Equal((1, 0), (standIn["environments"], standIn["models"]));
        Environments.FreeUnused();
        Assert.Equal(0, standIn["environments"]);
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(8)]
    public void ThreadsShareAsManyEnvironmentsAsTheLicenceGives(int tokens)
    {
        standIn["tokens"] = tokens;
        Assert.All(new ThreadBudget(4).Map(8, _ => Locate(threads: 2)), solution => Close.Optimum(33_680, solution));
    }

    [SkippableTheory]
    [InlineData(1, SolveStatus.LimitReached)]
    [InlineData(2, SolveStatus.Optimal)]
    public void ANewProgramWaitsForABusyEnvironmentOnlyIfNoOtherStarts(int tokens, SolveStatus expected)
    {
        standIn["tokens"] = tokens;
        using var program = Covering();
        WhileBusy(() =>
            Assert.Equal(
                expected,
                program
                    .Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(tokens == 1 ? 0.1 : 60), default)))
                    .Status
            )
        );
        Assert.Equal(tokens, standIn["environments"]);
    }

    [SkippableFact]
    public void AWaitThatRunsOutLosesNoEdit()
    {
        using var program = Covering();
        var first = program.Solve();
        for (var j = 0; j < program.ColumnCount; j++)
            program.SetCost(j, 3 * program.Cost[j]);
        WhileBusy(() =>
            Assert.Equal(
                SolveStatus.LimitReached,
                program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(0.1), default))).Status
            )
        );
        Close.To(3 * first.Objective, program.Solve().Objective);
        Assert.Equal(1, standIn["models"]);
    }

    private Solution Locate(int threads = 1)
    {
        var location = new LocationModel();
        return location.Model.Solve(
            Criterion.WorstCase(location.Set()),
            new SolveOptions
            {
                Solver = standIn.Solver,
                Threads = threads,
                RelativeGap = 1e-6,
            }
        );
    }

    /// <summary>Acts while another thread is in a long search.</summary>
    private void WhileBusy(Action act)
    {
        using var source = new CancellationTokenSource();
        using var hard = SolverConformanceTests.MarketSplit(standIn.Solver, out _);
        var search = Task.Factory.StartNew(
            () => hard.Solve(new ProgramLimits(new Deadline(TimeSpan.FromSeconds(90), source.Token))),
            TaskCreationOptions.LongRunning
        );
        SpinWait.SpinUntil(() => standIn["searching"] == 1 || search.IsCompleted);
        var failure = Record.Exception(act);
        source.Cancel();
        Assert.Equal(SolveStatus.Cancelled, search.Result.Status);
        Assert.Null(failure);
    }

    private MathProgram Covering()
    {
        var (program, random) = (new MathProgram(standIn.Solver), new Random(4));
        int[] columns =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ => program.AddColumn(0, double.PositiveInfinity, 1 + random.NextDouble())),
        ];
        for (var r = 0; r < 20; r++)
            program.AddAtLeast(
                new LinearForm([.. columns.Select(column => (column, Math.Pow(random.NextDouble(), 4)))]),
                1 + random.NextDouble()
            );
        return program;
    }
}
