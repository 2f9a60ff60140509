namespace ResearchKit;

/// <summary>What became of a step of a <see cref="Strategy"/>.</summary>
public enum StepOutcome
{
    /// <summary>It was used; or, before a solve, it will be tried.</summary>
    Chosen,

    /// <summary>It was considered, and does not suit the problem.</summary>
    Declined,

    /// <summary>It was ready, but the solve never needed it.</summary>
    Unused,
}
