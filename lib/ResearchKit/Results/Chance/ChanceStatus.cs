namespace ResearchKit;

/// <summary>
/// Why <see cref="TwoStageModel.SolveChance"/> ended. None of these is a proof: each holds with confidence 1 − β.
/// </summary>
public enum ChanceStatus
{
    /// <summary>A plan passed validation, and the bounds are within the gap asked for.</summary>
    GapReached,

    /// <summary>A limit on rounds or time came first. The bounds that are finite are valid.</summary>
    LimitReached,

    /// <summary>Every round was run, and no plan passed validation.</summary>
    NoValidatedPlan,

    /// <summary>So many sample average problems were infeasible that the model is too.</summary>
    Infeasible,

    /// <summary>The cancellation token stopped the run. The bounds that are finite are valid.</summary>
    Cancelled,

    /// <summary>The bounds cross by more than the gap asked for, so one of them is wrong.</summary>
    BoundsCrossed,
}
