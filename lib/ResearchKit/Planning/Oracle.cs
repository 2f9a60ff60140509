namespace ResearchKit;

/// <summary>How the worst distribution is found for a plan.</summary>
public enum Oracle
{
    /// <summary>
    /// Column generation that proves only the plans that matter, with branch and price for selectors.
    /// </summary>
    Automatic,

    /// <summary>Lu and Zeng's Oracle-2, and Oracle-2^I for selectors, proved for every plan.</summary>
    ColumnGeneration,

    /// <summary>
    /// Lu and Zeng's Oracle-1: one nonconvex program on SCIP. It is practical for very small problems only.
    /// </summary>
    FiniteProgram,

    /// <summary>
    /// No distribution, only the worst scenario at the master's multipliers, as in basic C&amp;CG and basic Benders.
    /// </summary>
    MasterPrices,
}
