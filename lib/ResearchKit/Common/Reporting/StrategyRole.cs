namespace ResearchKit;

/// <summary>The part that a step plays in a solve, from the first to the last.</summary>
public enum StrategyRole
{
    /// <summary>Turns the problem into another one, whose answer is mapped back.</summary>
    Reduction,

    /// <summary>The overall method.</summary>
    Method,

    /// <summary>Proposes plans, and bounds the optimum from below.</summary>
    Master,

    /// <summary>How the master bounds the recourse cost of one class of scenarios.</summary>
    Bound,

    /// <summary>Finds a class's worst distribution for a plan.</summary>
    Oracle,

    /// <summary>Finds the single scenarios that an oracle weighs, or proves that none is worse.</summary>
    Separator,

    /// <summary>The program by which a worst case is proved when no separator can.</summary>
    Proof,

    /// <summary>Solves the programs.</summary>
    Solver,

    /// <summary>A further attempt after one that failed, or the check of <see cref="SolveOptions.Verify"/>.</summary>
    Audit,
}
