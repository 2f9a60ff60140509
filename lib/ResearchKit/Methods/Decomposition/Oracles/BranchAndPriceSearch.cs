namespace ResearchKit;

/// <summary>Lu and Zeng's Oracle-2, with branching on the selectors if the set has any.</summary>
internal sealed class BranchAndPriceSearch : IDistributionSearch
{
    public Finding? Search(DistributionTask task, OracleGoal goal) =>
        SelectorSearch.BranchAndPrice(task.Started(), goal.Tolerance, goal.NeedsProof);
}
