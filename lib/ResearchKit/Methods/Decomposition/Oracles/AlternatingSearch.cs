namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-2^I, which alternates between the selectors and the distribution, and always proves.
/// </summary>
internal sealed class AlternatingSearch : IDistributionSearch
{
    public Finding? Search(DistributionTask task, OracleGoal goal) =>
        SelectorSearch.Alternate(task.Started(), goal.Tolerance);
}
