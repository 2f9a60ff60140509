namespace ResearchKit;

/// <summary>Another oracle, which starts from a source's scenarios as well as from the master's.</summary>
/// <param name="inner">The oracle.</param>
/// <param name="set">Its set.</param>
/// <param name="seeds">The source.</param>
/// <param name="seedsViolation">Whether the oracle has a search of its own for the violation.</param>
internal sealed class SeededOracle(IOracle inner, AmbiguitySet set, ScenarioSeeds seeds, bool seedsViolation) : IOracle
{
    public Finding Current => inner.Current;

    public IReadOnlyList<Finding> Rounds => inner.Rounds;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        var forViolation = seedsViolation ? seeds(function.Plan, set, isFeasibility: true) : [];
        var forFunction = seeds(function.Plan, set, isFeasibility: function.Recourse.Model.IsElastic);
        inner.Begin(
            function,
            advice with
            {
                ViolationScenarios = [.. advice.ViolationScenarios, .. forViolation],
                Scenarios = [.. advice.Scenarios, .. forFunction],
            }
        );
    }

    public Finding Assess(OracleGoal goal) => inner.Assess(goal);

    public void Dispose() => inner.Dispose();
}
