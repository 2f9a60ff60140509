namespace ResearchKit;

/// <summary>One class s of a criterion, with its probability p_s.</summary>
internal abstract record ScenarioClass(double Probability)
{
    public abstract int Dimension { get; }

    /// <summary>Which coordinates differ between the class's scenarios.</summary>
    public abstract bool[] Varies { get; }
}
