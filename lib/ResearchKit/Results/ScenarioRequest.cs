namespace ResearchKit;

/// <summary>
/// What a <see cref="SolveOptions.ScenarioSource"/> is asked: scenarios that are likely to carry one class's worst
/// distribution.
/// </summary>
/// <param name="Plan">The plan to be assessed.</param>
/// <param name="Set">The class's distributions.</param>
/// <param name="IsFeasibility">
/// Whether the worst violation of the recourse rows is sought, and not the worst cost.
/// </param>
public sealed record ScenarioRequest(Plan Plan, AmbiguitySet Set, bool IsFeasibility)
{
    /// <summary>
    /// The distinct answers of the options' source that lie in the support, as columns for each group.
    /// </summary>
    internal static Atom[] Seeds(SolveOptions options, Plan plan, ScenarioClass scenarios, bool isFeasibility) =>
        (options.ScenarioSource, scenarios) is ({ } source, AmbiguousClass { Set: var set })
            ? new ScenarioRequest(plan, set, isFeasibility).PutTo(source)
            : [];

    private Atom[] PutTo(Func<ScenarioRequest, IEnumerable<double[]>> source) =>
        [
            .. from scenario in Guard
                .NotNull(source(this), "The scenario source's answer")
                .Select(Checked)
                .Distinct(ScenarioComparer.Instance)
            where scenario.All(double.IsFinite) && Set.Support.Contains(scenario)
            from each in Enumerable.Range(0, Set.GroupCount)
            select new Atom(scenario, each, 0),
        ];

    private double[] Checked(double[] scenario)
    {
        Guard.SameLength(
            Guard.NotNull(scenario).Length,
            "A scenario of the scenario source",
            Set.Support.Dimension,
            "the support"
        );
        return [.. scenario];
    }
}
