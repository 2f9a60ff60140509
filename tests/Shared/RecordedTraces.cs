using System.Globalization;

namespace ResearchKit.Tests;

/// <summary>
/// The iterations of solves as release aeded73 took them, one line a case. A change of the engine may take another way,
/// but must reach the same status and optimum. With RESEARCHKIT_TRACES set to a folder, the present traces are written
/// there, to be compared line by line.
/// </summary>
internal sealed class RecordedTraces(string name)
{
    private const string Header = "case,status,objective,lower:upper:scenarios:cuts of each iteration";

    private readonly Lock gate = new();
    private readonly SortedDictionary<string, string> present = new(StringComparer.Ordinal);

    private Dictionary<string, string[]> Recorded =>
        field ??= File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", name))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0]);

    public void Check(string title, Solution solution, double gap)
    {
        Write(title, solution);
        var recorded = Recorded[title];
        Assert.True(recorded[1] == solution.Status.ToString(), $"{title} was {recorded[1]}, and is now {solution}");
        if (!solution.HasPlan)
            return;

        // Either objective may be a whole gap from the optimum, but only on the side of the plans.
        var objective = double.Parse(recorded[2], CultureInfo.InvariantCulture);
        var allowed = (gap + 1e-7) * Math.Abs(objective) + 2e-6;
        Assert.True(
            Math.Abs(solution.Objective - objective) <= allowed,
            $"{title} was {objective}, and is now {solution}"
        );
    }

    private static string Line(string title, Solution solution)
    {
        var steps = solution.Iterations.Select(at =>
            FormattableString.Invariant($"{at.LowerBound:G9}:{at.UpperBound:G9}:{at.ScenarioCount}:{at.CutCount}")
        );
        var objective = solution.HasPlan ? solution.Objective.ToString("G12", CultureInfo.InvariantCulture) : "";
        return $"{title},{solution.Status},{objective},{string.Join(' ', steps)}";
    }

    private void Write(string title, Solution solution)
    {
        if (Environment.GetEnvironmentVariable("RESEARCHKIT_TRACES") is not { Length: > 0 } folder)
            return;
        lock (gate)
        {
            present[title] = Line(title, solution);
            Directory.CreateDirectory(folder);
            File.WriteAllLines(Path.Combine(folder, name), [Header, .. present.Values]);
        }
    }
}
