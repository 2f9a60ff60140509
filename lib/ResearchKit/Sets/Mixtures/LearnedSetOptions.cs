namespace ResearchKit;

/// <summary>
/// How a mixture's components become the sets (13) and (14) of Ning and You. The paper gives neither Λ nor γ*.
/// </summary>
public sealed record LearnedSetOptions
{
    /// <summary>Λ: how many predictive standard deviations each axis reaches. The default is 3.</summary>
    public double Scale
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Scale));
    } = 3;

    /// <summary>γ*: components of less weight count as outliers and get no set. The default is 0.05.</summary>
    public double Threshold
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Threshold));
    } = 0.05;

    /// <summary>
    /// Whether a column without negative data, such as a supply or a demand, is kept from going negative: the set is
    /// intersected with ξ_k ≥ 0. The default is true. The paper has no such cut.
    /// </summary>
    public bool CutsAtZero { get; init; } = true;
}
