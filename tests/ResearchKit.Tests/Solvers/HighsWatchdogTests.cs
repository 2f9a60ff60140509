namespace ResearchKit.Tests;

public class HighsWatchdogTests
{
    [Fact]
    public void ARunThatHearsNoStopIsLeftBehindAndTheProgramCanBeSolvedAgain()
    {
        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        var (lines, wasWaitedFor) = (0, false);
        void HoldTheSolver(string line)
        {
            // The first line of a log is written before the solver starts.
            if (Interlocked.Increment(ref lines) != 2)
                return;
            stop.Cancel();
            wasWaitedFor = !release.Task.Wait(TimeSpan.FromMinutes(1));
        }

        using var program = new MathProgram(Solver.Highs) { Journal = new Journal { SolverLog = HoldTheSolver } };
        program.Offset = 7;
        for (var pair = 0; pair < HighsWatchdog.FewestColumns / 2; pair++)
        {
            var cheap = program.AddColumn(0, 1, cost: 1, integer: true);
            var dear = program.AddColumn(0, 1, cost: 2, integer: true);
            program.AddAtLeast(new LinearForm((cheap, 1), (dear, 1)), 1);
        }

        var stopped = program.Solve(new ProgramLimits(new Deadline(null, stop.Token)));
        release.SetResult();
        Assert.False(wasWaitedFor);
        Assert.Equal((SolveStatus.Cancelled, double.NegativeInfinity), (stopped.Status, stopped.Bound));

        var solved = program.Solve(new ProgramLimits(new Deadline(TimeSpan.FromHours(1), default)));
        Assert.Equal(7 + program.RowCount, solved.Objective, 1e-6);
    }
}
