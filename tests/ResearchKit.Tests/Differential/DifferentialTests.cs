using System.Globalization;
using Xunit.Abstractions;

namespace ResearchKit.Tests.Differential;

/// <summary>
/// The library solves wild statements of random problems, and brute force on their tame twins judges it. The long run:
/// <code>
/// RESEARCHKIT_DIFFERENTIAL=20000 dotnet test tests/ResearchKit.Tests -c Release \
///     --filter DifferentialTests.LongRun --logger "console;verbosity=detailed"
/// </code>
/// The variable holds a count or a range of seeds, such as 500-900. One seed, as in 731-731, is printed in full.
/// RESEARCHKIT_DIFFERENTIAL_LOG names a file to which bad solves are appended as they occur, and
/// RESEARCHKIT_DIFFERENTIAL_TAME=1 solves the same problems with the wildness off.
/// </summary>
public sealed class DifferentialTests(ITestOutputHelper output)
{
    internal const int SliceSize = 400;

    private const string SeedsVariable = "RESEARCHKIT_DIFFERENTIAL";
    private static readonly Lock LogLock = new();

    [Fact]
    public void QuickSliceHasNoFalseCertificate()
    {
        var tally = Tally.Run(Enumerable.Range(0, SliceSize));
        Check(tally, mostFailed: 0);
    }

    /// <summary>
    /// One solver cuts off the optimum of these, or finds a master unbounded. No scaling removes their big-Ms and
    /// penalties.
    /// </summary>
    [Theory]
    [InlineData(3939)]
    [InlineData(4249)]
    [InlineData(8269)]
    public void ABadlyConditionedProblemIsRight(int seed)
    {
        var problem = new DifferentialCase(seed);
        var ruling = new Judge(problem).Rule(problem.Solve());
        Assert.True(ruling.Verdict == Verdict.Right, $"{ruling}");
    }

    [Fact]
    public void AConstantObjectiveLeavesNoGap() => ABadlyConditionedProblemIsRight(15_499);

    [SkippableFact]
    public void LongRunHasNoFalseCertificate()
    {
        var range = Environment.GetEnvironmentVariable(SeedsVariable);
        Skip.If(string.IsNullOrEmpty(range), $"Set {SeedsVariable} to a count or a range, such as 20000 or 500-900.");
        var seeds = Seeds(range);
        var isTame = Environment.GetEnvironmentVariable($"{SeedsVariable}_TAME") == "1";
        if (seeds is [var only])
        {
            var problem = new DifferentialCase(only, isTame);
            output.WriteLine(problem.Recipe.ToString());
            output.WriteLine(new Judge(problem).Rule(problem.Solve(output.WriteLine)).ToString());
        }

        Check(Tally.Run(seeds, isTame, AppendToLog), mostFailed: seeds.Length / 1_000);
    }

    private void Check(Tally tally, int mostFailed)
    {
        foreach (var line in tally.Report())
            output.WriteLine(line);
        AssertAtMost(0, Verdict.FalseCertificate);
        AssertAtMost(mostFailed, Verdict.Failed);

        // Neither is untrue, but a run with many of them would prove little.
        AssertAtMost(1 + (tally.Total / 200), Verdict.Stopped);
        AssertAtMost(1 + (tally.Total / 200), Verdict.Unjudged);

        void AssertAtMost(int most, Verdict verdict) =>
            Assert.True(tally.Count(verdict) <= most, $"{verdict}: {tally.Count(verdict)} of {tally.Total} solves.");
    }

    private static int[] Seeds(string range) =>
        Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture)) switch
        {
            [> 0 and var count] => [.. Enumerable.Range(0, count)],
            [var first, var last] when first <= last => [.. Enumerable.Range(first, last - first + 1)],
            _ => throw new FormatException($"{SeedsVariable} is '{range}', which is no count and no range of seeds."),
        };

    private static void AppendToLog(string line)
    {
        if (Environment.GetEnvironmentVariable($"{SeedsVariable}_LOG") is not { Length: > 0 } path)
            return;
        lock (LogLock)
            File.AppendAllLines(path, [line]);
    }
}
