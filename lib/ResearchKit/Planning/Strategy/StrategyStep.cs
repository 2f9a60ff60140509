namespace ResearchKit;

/// <summary>One reduction, method or solver that was considered for a solve.</summary>
public sealed class StrategyStep
{
    internal StrategyStep(StrategyRole role, string name, StepOutcome outcome, string reason, int[] classes)
    {
        Role = role;
        Name = name;
        Outcome = outcome;
        Reason = reason;
        Classes = classes.AsReadOnly();
    }

    /// <summary>The part that it plays.</summary>
    public StrategyRole Role { get; }

    /// <summary>What it is called, such as "linear rounds" or "SCIP".</summary>
    public string Name { get; }

    /// <summary>Whether it was chosen.</summary>
    public StepOutcome Outcome { get; }

    /// <summary>Why, in words that may change from one version to the next.</summary>
    public string Reason { get; }

    /// <summary>
    /// The classes of a mixture that it serves, numbered as in <c>WeightedScenario.Class</c>; empty if it serves all.
    /// </summary>
    public IReadOnlyList<int> Classes { get; }

    /// <summary>Such as "classes 0, 2"; empty if it serves all.</summary>
    internal string Scope =>
        Classes.Count switch
        {
            0 => "",
            1 => $"class {Classes[0]}",
            _ => $"classes {Words.Some([.. Classes.Select(index => $"{index}")], most: 8)}",
        };

    /// <summary>The name, the outcome unless it was chosen, and the reason.</summary>
    public override string ToString()
    {
        var outcome = Outcome switch
        {
            StepOutcome.Declined => "declined",
            StepOutcome.Unused => "unused",
            _ => "",
        };
        var remarks = string.Join("; ", new[] { outcome, Scope }.Where(remark => remark != ""));
        return remarks == "" ? $"{Name}: {Reason}" : $"{Name} ({remarks}): {Reason}";
    }
}
