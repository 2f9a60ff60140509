namespace ResearchKit.Studies.Brenner;

/// <summary>What one method built in one trial of section 4.2.</summary>
public sealed class PowerPlan
{
    internal PowerPlan(string method, int seed, Solution solution, Evaluation test, PowerOutcome record) =>
        (Method, Seed, Solution, Test, Record) = (method, seed, solution, test, record);

    /// <summary>The set, as the tables name it.</summary>
    public string Method { get; }

    /// <summary>The method's name for a chart, which says so if its solve was stopped.</summary>
    public string Label => Outcome.IsStopped() ? $"{Method}, stopped early" : Method;

    /// <summary>The trial's seed.</summary>
    public int Seed { get; }

    /// <summary>The loop's result, with the plan and its worst day.</summary>
    public Solution Solution { get; }

    /// <summary>The plan's costs on the test days.</summary>
    public Evaluation Test { get; }

    /// <summary>The plan as the paper judges it. For C&amp;CG, the gap is the one that the proof left.</summary>
    public PlanOutcome Outcome => Record.Plan;

    /// <summary>The part that the ledger stores.</summary>
    internal PowerOutcome Record { get; }

    /// <summary>The method, the seed and the solution.</summary>
    public override string ToString() => $"{Method}, seed {Seed}. {Solution}";
}
