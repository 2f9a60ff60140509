namespace ResearchKit;

/// <summary>How many points a separator may evaluate.</summary>
/// <param name="ToSearch">At every plan.</param>
/// <param name="ToProve">At a plan that has to be proved.</param>
internal readonly record struct ListLimits(double ToSearch, double ToProve)
{
    public double For(bool prove) => prove ? ToProve : ToSearch;
}
