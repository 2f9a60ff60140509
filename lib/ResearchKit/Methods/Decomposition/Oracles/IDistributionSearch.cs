namespace ResearchKit;

/// <summary>A way to find the worst distribution of an ambiguity set.</summary>
internal interface IDistributionSearch
{
    /// <summary>Null if rounding errors leave the set empty.</summary>
    Finding? Search(DistributionTask task, OracleGoal goal);
}
