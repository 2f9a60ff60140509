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
    /// <summary>The source's distinct answers that lie in the support, as columns for each group.</summary>
    internal Atom[] PutTo(Func<ScenarioRequest, IEnumerable<double[]>> source)
    {
        var answers = Guard
            .NotNull(source(this), "The scenario source's answer")
            .Select(Checked)
            .Distinct(ScenarioComparer.Instance);
        var members = answers.Where(scenario => scenario.All(double.IsFinite) && Set.Support.Contains(scenario));
        return
        [
            .. members.SelectMany(scenario =>
                Enumerable.Range(0, Set.GroupCount).Select(group => new Atom(scenario, group, 0))
            ),
        ];
    }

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
