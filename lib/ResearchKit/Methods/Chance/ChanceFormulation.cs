namespace ResearchKit;

/// <summary>How the indicator of (22) is written as a MILP. Both give the same optimum.</summary>
public enum ChanceFormulation
{
    /// <summary>Only the ⌊γN⌋ most demanding samples of a row can be violated, and only down to the next one.</summary>
    Quantile,

    /// <summary>As published: a binary for each sample, and a big-M for each row in each sample.</summary>
    BigM,
}
