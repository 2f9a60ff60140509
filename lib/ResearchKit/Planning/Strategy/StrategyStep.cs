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

    /// <summary>The name, with the outcome unless it was chosen, and the classes unless it serves all.</summary>
    internal string Title
    {
        get
        {
            List<string> remarks = [];
            if (Outcome != StepOutcome.Chosen)
                remarks.Add(Outcome == StepOutcome.Declined ? "declined" : "unused");
            if (Classes.Count > 0)
                remarks.Add(
                    $"{(Classes.Count == 1 ? "class" : "classes")} "
                        + $"{Words.Some([.. Classes.Select(index => $"{index}")], most: 8)}"
                );
            return remarks.Count == 0 ? Name : $"{Name} ({string.Join("; ", remarks)})";
        }
    }

    /// <summary>The name, the outcome unless it was chosen, and the reason.</summary>
    public override string ToString() => $"{Title}: {Reason}";
}
