namespace ResearchKit;

/// <summary>
/// How a problem is solved: the reductions, method, master, oracles, separators and solvers, each with its reason.
/// </summary>
public sealed class Strategy
{
    internal Strategy(StrategyStep[] steps) => Steps = steps.AsReadOnly();

    /// <summary>The steps by role, and within a role in the order in which they are tried.</summary>
    public IReadOnlyList<StrategyStep> Steps { get; }

    /// <summary>Whether a step of that name was chosen. Letter case does not matter.</summary>
    public bool Uses(string name) =>
        Steps.Any(step =>
            step.Outcome == StepOutcome.Chosen
            && step.Name.Equals(Guard.NotNull(name), StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>One line for each step.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines(Steps));

    internal static IEnumerable<string> Lines(IEnumerable<StrategyStep> steps) =>
        steps.Select(step => $"{step.Role, -9}  {step}");
}
