using System.Runtime.CompilerServices;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// The case study's techno-economic figures. The paper gives the tortuosity and the largest capacity; <b>every other
/// default is assumed</b>. Tons are dry short tons.
/// </summary>
public sealed record BiofuelEconomics
{
    /// <summary>Road distance over straight distance.</summary>
    public double Tortuosity
    {
        get;
        init => field = Positive(value);
    } = 1.6;

    /// <summary>pm: the ends of the capacity levels, ascending, in million gallons a year.</summary>
    public IReadOnlyList<double> CapacityLevels
    {
        get;
        init =>
            field =
                value is [>= 0, _, ..]
                && double.IsFinite(value[^1])
                && value.Zip(value.Skip(1)).All(pair => pair.First < pair.Second)
                    ? [.. value]
                    : throw new ArgumentException(
                        "CapacityLevels needs at least two finite values, ascending from 0 or more."
                    );
    } = [10, 50, 100, 200];

    /// <summary>The investment in a plant of 60 million gallons a year, in million dollars.</summary>
    public double ReferenceInvestment
    {
        get;
        init => field = Positive(value);
    } = 420;

    /// <summary>Investment grows with capacity to this power.</summary>
    public double ScaleExponent
    {
        get;
        init => field = Positive(value);
    } = 0.6;

    /// <summary>
    /// The share of an investment that is charged each year; the default repays it in 20 years at 10%.
    /// </summary>
    public double CapitalCharge
    {
        get;
        init => field = Positive(value);
    } = 0.1175;

    /// <summary>vv: dollars a year for each gallon of yearly capacity.</summary>
    public double OperatingCost
    {
        get;
        init => field = NonNegative(value);
    } = 0.6;

    /// <summary>β of (51): gallons of ethanol from a ton of stover.</summary>
    public double GallonsPerTon
    {
        get;
        init => field = Positive(value);
    } = 80;

    /// <summary>
    /// The stover that can be collected for each bushel of grain, in tons: half of the grain's dry weight.
    /// </summary>
    public double StoverPerBushel
    {
        get;
        init => field = Positive(value);
    } = 0.012;

    /// <summary>Dollars for a ton of stover, loaded.</summary>
    public double StoverPrice
    {
        get;
        init => field = NonNegative(value);
    } = 55;

    /// <summary>Dollars to haul a ton of stover one km.</summary>
    public double StoverFreight
    {
        get;
        init => field = NonNegative(value);
    } = 0.15;

    /// <summary>The road distance from the out-of-state supplier to any site, in km.</summary>
    public double OutOfStateDistance
    {
        get;
        init => field = NonNegative(value);
    } = 500;

    /// <summary>pi: dollars to store a ton for a month.</summary>
    public double StorageCost
    {
        get;
        init => field = NonNegative(value);
    } = 2;

    /// <summary>η: the share of stored stover that is lost each month.</summary>
    public double Degradation
    {
        get;
        init =>
            field = value is >= 0 and < 1
                ? value
                : throw new ArgumentException("Degradation must be at least 0 and below 1.");
    } = 0.005;

    /// <summary>Dollars to load and unload a gallon of ethanol.</summary>
    public double EthanolHandling
    {
        get;
        init => field = NonNegative(value);
    } = 0.015;

    /// <summary>Dollars to haul a gallon one km.</summary>
    public double EthanolFreight
    {
        get;
        init => field = NonNegative(value);
    } = 0.0002;

    /// <summary>pex: dollars for a gallon from another state, delivered.</summary>
    public double ExternalPrice
    {
        get;
        init => field = NonNegative(value);
    } = 3.5;

    /// <summary>Ethanol's share of the gasoline supplied.</summary>
    public double BlendShare
    {
        get;
        init => field = Positive(value);
    } = 0.1;

    /// <summary>cm of (46): a plant's million dollars a year, for its capacity in million gallons a year.</summary>
    public double CapitalCost(double capacity) =>
        CapitalCharge
        * ReferenceInvestment
        * Math.Pow(Guard.NonNegative(capacity, nameof(capacity)) / 60, ScaleExponent);

    private static double NonNegative(double value, [CallerMemberName] string name = "") =>
        Guard.NonNegative(value, name);

    private static double Positive(double value, [CallerMemberName] string name = "") =>
        NonNegative(value, name) > 0 ? value : throw new ArgumentException($"{name} is 0, but must be positive.");
}
