namespace ResearchKit;

/// <summary>
/// Why no plan is feasible: no plan within the variables' bounds meets these constraints in all of these scenarios.
/// Unless time ran out, none of either can be left out.
/// </summary>
public sealed class Conflict
{
    private const int MostNames = 20;
    private const int MostScenarios = 3;

    private readonly double[][] scenarios;

    internal Conflict(double[][] scenarios, string[] constraints)
    {
        this.scenarios = scenarios;
        Constraints = constraints.AsReadOnly();
    }

    /// <summary>Copies of the scenarios; none if the first stage is infeasible by itself.</summary>
    public IReadOnlyList<double[]> Scenarios => [.. scenarios.Select(scenario => scenario.ToArray())];

    /// <summary>The names of the constraints.</summary>
    public IReadOnlyList<string> Constraints { get; }

    /// <summary>The conflict in a sentence.</summary>
    public override string ToString()
    {
        var vectors = Words.Some(Array.ConvertAll(scenarios, Words.Vector), MostScenarios);
        var where = scenarios.Length switch
        {
            0 => "",
            1 => $" in the scenario {vectors}",
            _ => $" in the scenarios {vectors}",
        };
        return $"The constraints {Words.Some(Constraints, MostNames)} cannot all hold{where}.";
    }
}
