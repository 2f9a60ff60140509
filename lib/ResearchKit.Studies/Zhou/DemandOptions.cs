using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Studies.Zhou;

/// <summary>The stand-in for the demand data of EC.3.1, whose spread the paper does not give.</summary>
public sealed record DemandOptions
{
    /// <summary>
    /// A region's demand strays from its mean by a uniform share up to this or, equally often, by a Gaussian one of
    /// half this deviation.
    /// </summary>
    public double Spread
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Spread));
    } = 0.1;

    /// <summary>
    /// The share by which mean demand rises when the region's sunshine is above its own mean by the same share.
    /// </summary>
    public double SunshineEffect
    {
        get;
        init => field = Guard.Finite(value, nameof(SunshineEffect));
    } = 0.3;

    /// <summary>The demands drawn for each year.</summary>
    public int DrawsPerYear
    {
        get;
        init => field = Guard.Positive(value, nameof(DrawsPerYear));
    } = 30;

    /// <summary>
    /// EC.3.2's factor, which multiplies every demand's distance from the nominal one. No demand goes below zero.
    /// </summary>
    public double Widening
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Widening));
    } = 1;

    /// <summary>Seeds the draws.</summary>
    public int Seed { get; init; } = 1;
}
