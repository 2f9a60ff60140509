using System.Globalization;
using Xunit.Abstractions;

namespace ResearchKit.Tests;

/// <summary>
/// MILPs on which HiGHS 1.12 gives wrong answers in some orders of their rows and columns. Four are from its own
/// check/instances, and the optima are SCIP 10.1's. RESEARCHKIT_SHUFFLES sets the number of orders.
/// </summary>
public class MisleadingProgramTests(ITestOutputHelper output)
{
    private const double Gap = 1e-4;

    private static readonly Criterion Nothing = Criterion.Expectation([
        [0],
    ]);

    [SkippableTheory]
    [InlineData("3171-1", 42_215.525, 1)]
    [InlineData("3173-1", -39_829.582, 10)]
    [InlineData("bound_implied", 0, 5)]
    [InlineData("issue-3170-1", -21_446_579.4, 3)]
    [InlineData("green-master", 219.42748, 0)]
    public void EveryOrderIsFeasibleAndRightUnderVerify(string name, double optimum, int quickShuffles)
    {
        var path = Path.Combine(Environment.GetEnvironmentVariable("RESEARCHKIT_DATA") ?? "", "highs", $"{name}.mps");
        Skip.IfNot(File.Exists(path), $"RESEARCHKIT_DATA has no highs/{name}.mps.");
        var asked = Environment.GetEnvironmentVariable("RESEARCHKIT_SHUFFLES");
        var shuffles = asked is null ? quickShuffles : int.Parse(asked, CultureInfo.InvariantCulture);
        Skip.If(shuffles == 0, "This model is slow. Set RESEARCHKIT_SHUFFLES to run it.");

        var core = CoreFile.Read(path);
        var overruled = 0;
        for (var seed = 0; seed < shuffles; seed++)
        {
            var options = new SolveOptions
            {
                Verify = true,
                RelativeGap = Gap,
                Threads = 1,
            };
            var solution = Shuffled(core, new Random(seed)).Solve(Nothing, options);
            Assert.True(solution.Status == SolveStatus.Optimal, $"Seed {seed}: {solution}. {solution.Message}");
            Assert.Equal(optimum, solution.Objective, 2 * Gap * (1 + Math.Abs(optimum)));

            // The first solve is the one that runs without Verify.
            var verification = solution.Strategy.Steps.Single(step => step.Name == "verification").Reason;
            Assert.DoesNotContain("no plan", verification);
            overruled += verification.Contains("agrees", StringComparison.Ordinal) ? 0 : 1;
        }

        output.WriteLine($"{name}: one solver overruled the other in {overruled} of {shuffles} orders.");
    }

    private static TwoStageModel Shuffled(SmpsCore core, Random random)
    {
        var (columns, rows) = (core.Columns.All.ToArray(), core.Rows.All.Where(row => row.Type != 'N').ToArray());
        random.Shuffle(columns);
        random.Shuffle(rows);

        var model = new TwoStageModel();
        model.Uncertain("unused");
        var variables = columns.ToDictionary(
            column => column,
            column =>
                column.IsInteger
                    ? model.FirstStage.Integer(column.Name, lower: column.Lower ?? 0, upper: column.Upper)
                    : model.FirstStage.Continuous(column.Name, lower: column.Lower ?? 0, upper: column.Upper)
        );
        Expression Body(SmpsRow row) =>
            row.Entries.Select(entry => entry.Value.Value * variables[entry.Key]).Sum() - (row.RightSide ?? 0);

        foreach (var row in rows.Where(row => row.Entries.Count > 0))
        {
            var (lower, upper) = Sides(row);
            if (lower == upper)
                model.Add(Body(row) == 0);
            if (lower < upper && double.IsFinite(lower))
                model.Add(Body(row) >= lower);
            if (lower < upper && double.IsFinite(upper))
                model.Add(Body(row) <= upper);
        }

        if (core.IsMaximization)
            model.Maximize(Body(core.Objective));
        else
            model.Minimize(Body(core.Objective));
        return model;
    }

    private static (double Lower, double Upper) Sides(SmpsRow row) =>
        row.Type switch
        {
            'L' => (-Math.Abs(row.Range ?? double.PositiveInfinity), 0),
            'G' => (0, Math.Abs(row.Range ?? double.PositiveInfinity)),
            _ => (Math.Min(row.Range ?? 0, 0), Math.Max(row.Range ?? 0, 0)),
        };
}
