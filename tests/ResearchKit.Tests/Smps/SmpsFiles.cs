using System.Text;

namespace ResearchKit.Tests;

/// <summary>The three texts of a problem, to be edited and then read from a temporary folder.</summary>
internal sealed record SmpsFiles(string Core, string Time, string Stoch)
{
    public const double FarmerOptimum = -108390;

    public static SmpsFiles Farmer { get; } = new(Fixture("cor"), Fixture("tim"), Fixture("sto"));

    /// <summary>Order X at 1, and sell Y ≤ min(X, demand) at 4.</summary>
    public static SmpsFiles Newsvendor(string stoch) =>
        new(
            "NAME\nROWS\n N COST\n L STOCK\n L DEMAND\nCOLUMNS\n X COST 1 STOCK -1\n Y COST -4 STOCK 1\n Y "
                + "DEMAND 1\nRHS\n B DEMAND 10\nENDATA\n",
            "TIME\nPERIODS\n X COST T1\n Y STOCK T2\nENDATA\n",
            $"STOCH\n{stoch}\nENDATA\n"
        );

    public static Solution Solve(SmpsProblem problem)
    {
        var scenarios = problem.Scenarios();
        return problem.Model.Solve(
            Criterion.Expectation(scenarios.Points, scenarios.Probabilities),
            new SolveOptions { RelativeGap = 1e-7 }
        );
    }

    public SmpsFiles Map(Func<string, string> edit) => new(edit(Core), edit(Time), edit(Stoch));

    public SmpsFiles Edit(string extension, Func<string, string> edit) =>
        extension == "cor" ? this with { Core = edit(Core) }
        : extension == "tim" ? this with { Time = edit(Time) }
        : this with { Stoch = edit(Stoch) };

    public SmpsProblem Read(
        Func<string, byte[]> encode = null,
        string core = "p.cor",
        string time = "p.tim",
        string stoch = "p.sto"
    )
    {
        var folder = Directory.CreateTempSubdirectory("researchkit smps ");
        try
        {
            foreach (var (name, text) in new[] { (core, Core), (time, Time), (stoch, Stoch) })
                File.WriteAllBytes(
                    Path.Combine(folder.FullName, name),
                    encode?.Invoke(text) ?? Encoding.UTF8.GetBytes(text)
                );
            return SmpsProblem.Read(Path.Combine(folder.FullName, core));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Fixture(string extension) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "smps", $"farmer.{extension}"));
}
