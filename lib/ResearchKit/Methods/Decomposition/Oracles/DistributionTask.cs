namespace ResearchKit;

/// <summary>The search for one plan's worst distribution.</summary>
/// <param name="Function">Q at the plan.</param>
/// <param name="Separation">Finds single scenarios.</param>
/// <param name="Generation">Weighs the scenarios found.</param>
/// <param name="Possible">Knows which scenarios can occur.</param>
/// <param name="Advice">What the master knows.</param>
/// <param name="Starts">The scenarios to start from.</param>
/// <param name="Report">Takes what is known so far, in case the deadline passes.</param>
internal sealed record DistributionTask(
    RecourseFunction Function,
    ISeparationProblem Separation,
    ColumnGeneration Generation,
    PossibleScenarios Possible,
    MasterAdvice Advice,
    Atom[] Starts,
    Action<Finding> Report
)
{
    /// <summary>The column generation, once it holds the starting scenarios.</summary>
    public ColumnGeneration Started()
    {
        Generation.Add(Starts);
        return Generation;
    }
}
