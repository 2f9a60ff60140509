namespace ResearchKit.Tests;

internal static class Algorithms
{
    public static readonly Dictionary<string, Algorithm> ByName = new()
    {
        ["default"] = Algorithm.Default,
        ["default with cuts"] = Algorithm.Default with { Master = Master.Cuts },
        ["C&CG-DRO"] = Algorithm.CcgDro,
        ["C&CG-DRO without C1 and C2, with C3"] = Algorithm.CcgDro with
        {
            ReuseScenarios = false,
            DropUnusedScenarios = false,
            SeedFromFeasibility = true,
        },
        ["Benders-DRO"] = Algorithm.BendersDro,
        ["basic C&CG"] = Algorithm.BasicCcg,
        ["basic Benders"] = Algorithm.BasicBenders,
        ["extensive"] = Algorithm.ExtensiveForm,
    };

    public static TheoryData<string> All => [.. ByName.Keys];

    /// <summary>Selectors give the master no multipliers, and have no list of vertices.</summary>
    public static bool Admits(string name, string kind) =>
        kind != "selectors" || !(name.StartsWith("basic", StringComparison.Ordinal) || name == "extensive");

    public static SolveOptions Options(string name, double gap = 1e-6) =>
        new()
        {
            Algorithm = ByName[name],
            RelativeGap = gap,
            TimeLimit = TimeSpan.FromSeconds(90),
        };
}
