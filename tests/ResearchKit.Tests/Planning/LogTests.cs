using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit.Tests;

public class LogTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void TheLogHasTheRangesTheStrategyAndEveryIteration()
    {
        var (location, log) = (new LocationModel(), new LineWriter());
        var solution = location.Model.Solve(Criterion.WorstCase(location.Set()), new SolveOptions { Log = log });
        Assert.Equal(
            ["Coefficient ranges", "Strategy", "Progress"],
            log.Lines.Intersect(["Strategy", "Progress", "Coefficient ranges"])
        );
        Assert.Contains("  Matrix       1 to 800; the widest row is 'build[0]', with 1 to 800", log.Lines);
        Assert.Contains("  Objective    18 to 414", log.Lines);
        Assert.Contains("  Uncertain    206 to 314", log.Lines);
        Assert.Equal(
            solution.Iterations.Count,
            log.Lines.Count(line => Regex.IsMatch(line, @" s  iteration \d+: bounds"))
        );
        Assert.Equal(solution.ToString(), log.Lines[^1]);
        Assert.DoesNotContain(log.Lines, line => line.StartsWith("  |", StringComparison.Ordinal));
    }

    [Fact]
    public void TheSolversLogIsPassedOnAndChangesNothing()
    {
        var (location, log) = (new LocationModel(), new LineWriter());
        var criterion = Criterion.WorstCase(location.Set());
        var logged = location.Model.Solve(criterion, new SolveOptions { Log = log, LogsSolvers = true });
        Assert.Contains(log.Lines, line =>
            line.StartsWith("  | ", StringComparison.Ordinal) && line.Contains("Solving report")
        );
        Assert.Equal(
            location.Model.Solve(criterion).Iterations.Select(each => each.ToString()),
            logged.Iterations.Select(each => each.ToString())
        );
        Assert.Contains(
            "Set Log too",
            Assert
                .Throws<ArgumentException>(() =>
                    location.Model.Solve(criterion, new SolveOptions { LogsSolvers = true })
                )
                .Message
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALongMasterReportsItsBounds(bool onScip)
    {
        // A market split problem, whose bound of 100 no solver lifts for a long time.
        var (random, model) = (new Random(1), new TwoStageModel());
        var (x, miss) = (model.FirstStage.Binary("x", 50), model.Recourse.Continuous("miss", (6, 2)));
        model.Add(6, i => Expression.Sum(50, j => random.Next(100) * x[j]) + miss[i, 0] - miss[i, 1] == 1237);
        model.Maximize(-100 - miss.Sum());

        var beat = FirstLine(@"iteration 1, solving the master: bounds \[(-\d+), -100\]", (log, token) => model.Solve(
                Criterion.Expectation([
                    [],
                ]),
                new SolveOptions { Log = log, Solver = onScip ? Solver.Scip : Solver.Highs },
                token
            ));
        Assert.InRange(double.Parse(beat.Groups[1].Value, CultureInfo.InvariantCulture), -100 - (6 * 1237), -100);
    }

    [Fact]
    public void ALongProofReportsItsBounds()
    {
        var model = SizedModels.Fleet(40, 60, seed: 1).Model;
        var plan = model.CreatePlan(SizedModels.All(40, 3));
        const string Pattern = @"proving a worst case: .*; the worst recourse cost .* is in \[([\d.]+), ([\d.]+)\]";
        var beat = FirstLine(Pattern, (log, token) => plan.Assess(
                Criterion.WorstCase(SizedModels.Budget(60, 20)),
                new SolveOptions
                {
                    Log = log,
                    Algorithm = Algorithm.BasicCcg,
                    RelativeGap = 0,
                },
                token
            ));
        var (lower, upper) = (
            double.Parse(beat.Groups[1].Value, CultureInfo.InvariantCulture),
            double.Parse(beat.Groups[2].Value, CultureInfo.InvariantCulture)
        );
        Assert.InRange(lower, 1, upper);
        Assert.InRange(plan.Recourse(SizedModels.All(60, 40)).Objective - plan.FirstStageObjective, 0, upper);
    }

    [Fact]
    public void AWriterThatFailsBetweenIterationsOrDuringOneRaisesItsError()
    {
        using var failed = new ManualResetEventSlim();
        var log = new LineWriter(line =>
        {
            if (!line.Contains("searching for scenarios"))
                return;
            failed.Set();
            throw new IOException("The disk is full.");
        });
        var options = new SolveOptions
        {
            Log = log,
            ScenarioSource = _ => failed.Wait(Patience) ? [] : throw new TimeoutException(),
        };
        Assert.Throws<IOException>(() =>
            new NewsvendorModel(3).Model.Solve(Criterion.WorstCase(UncertaintySet.Box([0], [9])), options)
        );
    }

    /// <summary>Runs the work until its log has a line that matches.</summary>
    [Fact]
    public void CountsOfOneAreSingularAndAPlainSolveBringsNoNews()
    {
        var model = new TwoStageModel();
        var order = model.FirstStage.Continuous("order");
        var lost = model.Recourse.Continuous("lost");
        model.Add(order + lost >= 40 + (2 * model.Uncertain("demand")));
        model.Minimize(order + (3 * lost));
        using var log = new StringWriter();
        model.Solve(Criterion.WorstCase(UncertaintySet.Box([5], [15])), new SolveOptions { Log = log });
        var text = log.ToString();
        Assert.Contains("1 first-stage variable, 1 recourse variable, 1 uncertain value, 1 constraint", text);
        Assert.DoesNotContain("1 dimensions", text);
        Assert.Contains("Right sides  40 to 40", text);
        Assert.Contains("Side slopes  2 to 2", text);
        Assert.False(text.Contains("As it ran"), text);
    }

    private static Match FirstLine(string pattern, Action<TextWriter, CancellationToken> work)
    {
        using var source = new CancellationTokenSource(Patience);
        var log = new LineWriter(line =>
        {
            if (Regex.IsMatch(line, pattern))
                source.Cancel();
        });
        work(log, source.Token);
        var match = log.Lines.Select(line => Regex.Match(line, pattern)).FirstOrDefault(each => each.Success);
        Assert.True(match is not null, string.Join('\n', log.Lines));
        return match;
    }

    private sealed class LineWriter(Action<string> onLine = null) : TextWriter
    {
        public List<string> Lines { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string value)
        {
            Lines.Add(value);
            onLine?.Invoke(value);
        }
    }
}
