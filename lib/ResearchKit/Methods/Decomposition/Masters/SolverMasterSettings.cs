namespace ResearchKit;

/// <summary>What the planner decides about a <see cref="SolverMaster"/>.</summary>
/// <param name="NewBounds">Builds each class's bound.</param>
/// <param name="ExpectsFewNodes">Whether the solver should skip what pays only in a long search.</param>
/// <param name="GapFactor">How many times the loop's share of the gap the master may leave open.</param>
internal sealed record SolverMasterSettings(
    BoundFactory[] NewBounds,
    bool ExpectsFewNodes = false,
    double GapFactor = 1
);
