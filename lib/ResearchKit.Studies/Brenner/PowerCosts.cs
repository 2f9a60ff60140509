namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The parameters of capacity expansion, which the paper does not print. Unless marked as ours, they are those of the
/// data's source, Khorramfar's JPoNG: capital is annualised at its 7% and fixed upkeep added. Capacity costs are in $ a
/// kW and year, which is M$ a GW and year.
/// </summary>
public sealed record PowerCosts
{
    /// <summary>A combined-cycle gas plant.</summary>
    public double Dispatchable
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Dispatchable));
    } = Annual(935, years: 30) + 27;

    /// <summary>Utility solar.</summary>
    public double Solar
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Solar));
    } = Annual(672, years: 30) + 15;

    /// <summary>Onshore wind.</summary>
    public double Onshore
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Onshore));
    } = Annual(808, years: 30) + 35;

    /// <summary>Offshore wind.</summary>
    public double Offshore
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Offshore));
    } = Annual(2043, years: 30) + 74;

    /// <summary>A lithium-ion battery, by the kWh: the model has no limit on its power.</summary>
    public double Battery
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Battery));
    } = Annual(129, years: 15) + 3.22;

    /// <summary>A line between any two states. The length of 100 miles is ours.</summary>
    public double Line
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Line));
    } = 100 * (Annual(7.398, years: 30) + 0.0493);

    /// <summary>
    /// d^f in $ a MWh: gas and running costs, and a tax on 53.7 kg of CO₂ an MMBtu. The tax of $50 a tonne is ours.
    /// </summary>
    public double Fuel
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Fuel));
    } = (6.36 * (5.45 + (0.0537258 * 50))) + 2;

    /// <summary>d^s in $ a MWh of load shed; ours.</summary>
    public double Shedding
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Shedding));
    } = 10_000;

    /// <summary>ν, a gas plant's size in GW.</summary>
    public double PlantSize
    {
        get;
        init => field = Guard.NonNegative(value, nameof(PlantSize));
    } = 0.573;

    /// <summary>κ, the share of its size by which a plant's output may change in an hour.</summary>
    public double RampRate
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RampRate));
    } = 1;

    /// <summary>Γ^p for solar, in GW.</summary>
    public double MostSolar
    {
        get;
        init => field = Guard.NonNegative(value, nameof(MostSolar));
    } = 22;

    /// <summary>Γ^p for onshore wind, in GW.</summary>
    public double MostOnshore
    {
        get;
        init => field = Guard.NonNegative(value, nameof(MostOnshore));
    } = 10;

    /// <summary>Γ^p for offshore wind, in GW.</summary>
    public double MostOffshore
    {
        get;
        init => field = Guard.NonNegative(value, nameof(MostOffshore));
    } = 280;

    private static double Annual(double capital, int years) => capital * 0.07 / (1 - Math.Pow(1.07, -years));
}
