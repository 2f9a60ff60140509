namespace ResearchKit.Studies.NingYou;

/// <summary>The settings of the motivating example. It is small, so the defaults are the paper's sizes.</summary>
public sealed record ExampleSettings : ExperimentSettings
{
    /// <summary>The labelled observations of the needs.</summary>
    public int Count
    {
        get;
        init => field = AtLeastTwo(value, nameof(Count));
    } = 1_000;

    /// <summary>DDSRO's Φ and DDANRO's Δ.</summary>
    public double Budget
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Budget));
    } = 1.8;
}
