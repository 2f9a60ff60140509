namespace ResearchKit;

/// <summary>A scenario in a master.</summary>
/// <param name="cost">The column θ of its cost, which a replica defines or cuts bound.</param>
internal sealed class HeldScenario(int cost)
{
    public int Cost => cost;

    /// <summary>The column of its violation, once it needs one.</summary>
    public int? Violation { get; set; }

    public Replica? Replica { get; set; }

    public int CutCount { get; set; }
}
