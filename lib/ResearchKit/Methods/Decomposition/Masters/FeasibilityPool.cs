namespace ResearchKit;

/// <summary>
/// Scenarios that some plan could not serve. Each waits here, and enters the master as a replica only when it is the
/// most violated at a plan.
/// </summary>
internal sealed class FeasibilityPool(MasterProgram master, ClassRecourse[] recourses)
{
    private const int MostPerFinding = 3;

    private readonly OrderedDictionary<double[], int> classOfWaiting = new(ScenarioComparer.Instance);
    private readonly List<double[]> replicated = [];

    public IReadOnlyList<double[]> Replicated => replicated;

    /// <summary>The few scenarios that the function's plan violates most, among those that the master lacks.</summary>
    public double[][] WorstOf(double[][] scenarios, RecourseFunction function) =>
        [.. function.ByViolation(scenarios).Except(replicated, ScenarioComparer.Instance).Take(MostPerFinding)];

    /// <summary>Returns whether any of the scenarios is new.</summary>
    public bool Add(int classIndex, double[][] scenarios)
    {
        var before = classOfWaiting.Count;
        foreach (var scenario in scenarios)
            classOfWaiting.TryAdd(scenario, classIndex);
        return classOfWaiting.Count > before;
    }

    /// <summary>
    /// Returns whether a waiting scenario has no recourse under the plan, in which case the worst is replicated.
    /// </summary>
    public bool ReplicateWorstAgainst(double[] plan)
    {
        var violated = new List<(double[] Scenario, double Violation)>();
        foreach (var ofClass in classOfWaiting.GroupBy(each => each.Value, each => each.Key))
        {
            var function = recourses[ofClass.Key].At(plan);
            foreach (var scenario in ofClass.Where(scenario => double.IsInfinity(function.Value(scenario))))
                violated.Add((scenario, function.Elastic.Value(scenario)));
        }

        if (violated.Count == 0)
            return false;
        var worst = violated.MaxBy(each => each.Violation).Scenario;
        classOfWaiting.Remove(worst);
        replicated.Add(worst);
        master.RequireFeasible(worst);
        return true;
    }
}
