using MathNet.Numerics.Statistics;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Days of hourly load and capacity factors at six buses, without the components that are always zero: Appendix B.2.
/// </summary>
public sealed class PowerDays
{
    /// <summary>The periods of a day.</summary>
    internal const int Hours = 24;

    private static readonly int QuantityCount = Enum.GetValues<Quantity>().Length;

    private readonly int[] positions;

    /// <param name="wholeDays">Each ordered by quantity, bus and hour.</param>
    /// <param name="isStandIn">Whether they are generated.</param>
    internal PowerDays(double[][] wholeDays, bool isStandIn)
    {
        int[] kept =
        [
            .. Enumerable.Range(0, QuantityCount * Buses.Count * Hours).Where(k => wholeDays.Any(day => day[k] != 0)),
        ];
        positions = [.. Enumerable.Range(0, wholeDays[0].Length).Select(k => Array.BinarySearch(kept, k))];
        (Days, IsStandIn) = ([.. wholeDays.Select(day => Array.ConvertAll(kept, k => day[k]))], isStandIn);
        Quantities = [.. kept.Select(k => (Quantity)(k / (Buses.Count * Hours)))];
    }

    /// <summary>The states, in the order of the data's columns.</summary>
    public static IReadOnlyList<string> Buses { get; } = ["MA", "ME", "VT", "NH", "RI", "CT"];

    /// <summary>One scenario ξ a day.</summary>
    public IReadOnlyList<double[]> Days { get; }

    /// <summary>Whether the days are generated, not New England's.</summary>
    public bool IsStandIn { get; }

    /// <summary>The length of a scenario.</summary>
    public int Dimension => Quantities.Count;

    /// <summary>The components that are no affine function of others.</summary>
    public int Rank => new SampleShape([.. Days]).Factor.Kept.Length;

    internal IReadOnlyList<Quantity> Quantities { get; }

    private double[] Spread =>
        field ??= [.. Quantities.Select((_, k) => Days.Select(day => day[k]).StandardDeviation())];

    /// <summary>
    /// New England's weather years from 2001 on if <c>researchkit data get new-england</c> has fetched them, and
    /// otherwise the stand-in.
    /// </summary>
    /// <exception cref="InvalidDataException">A file is missing or is not the pinned one.</exception>
    public static PowerDays Load(int years = 20) =>
        years is < 1 or > 20
            ? throw new ArgumentException($"years is {years}, but the record has 1 to 20.", nameof(years))
        : PublicDataset.NewEngland.Find() is { } folder ? NewEnglandFiles.Read(folder, years)
        : StandIn(365 * years);

    /// <summary>Generated days of about the same size and seasons.</summary>
    public static PowerDays StandIn(int days = 7300, int seed = 1) =>
        new(WeatherStandIn.Generate(Guard.Positive(days, nameof(days)), seed), isStandIn: true);

    /// <summary>A quantity's 24 values at a bus, in a scenario.</summary>
    public double[] Profile(IReadOnlyList<double> scenario, Quantity quantity, int bus)
    {
        Guard.SameLength(Guard.NotNull(scenario).Count, nameof(scenario), Dimension, "a day");
        return [.. Enumerable.Range(0, Hours).Select(hour => Position(quantity, bus, hour) is { } k ? scenario[k] : 0)];
    }

    /// <summary>
    /// The decoder with its output cut to what is physical: nothing negative, and no capacity factor above 1.
    /// </summary>
    public IDecoder Physical(IDecoder decoder)
    {
        Guard.SameLength(Guard.NotNull(decoder).Dimension, "The decoder's output", Dimension, "a day");
        return new Learning.ClippedDecoder(
            decoder,
            new double[Dimension],
            [.. Quantities.Select(quantity => quantity == Quantity.Load ? double.PositiveInfinity : 1)]
        );
    }

    /// <summary>
    /// The scenarios with each component in its standard deviations over all days, for measuring distances.
    /// </summary>
    internal double[][] Standardised(IEnumerable<double[]> scenarios) =>
        [
            .. Guard
                .Vectors([.. scenarios], nameof(scenarios))
                .Select(scenario =>
                    scenario.Length == Dimension
                        ? scenario.Zip(Spread, (value, spread) => spread > 0 ? value / spread : 0).ToArray()
                        : throw new ArgumentException(
                            $"A scenario has {scenario.Length} values, but a day has {Dimension}.",
                            nameof(scenarios)
                        )
                ),
        ];

    /// <summary>Which data these are, and their size.</summary>
    public override string ToString()
    {
        var source = IsStandIn
            ? "STAND-IN: generated weather, not New England's (`researchkit data get new-england` fetches that)"
            : FormattableString.Invariant($"New England, weather years 2001 to {2000 + (Days.Count / 365)}");
        return FormattableString.Invariant($"{source}: {Days.Count:N0} days of {Dimension} components");
    }

    /// <summary>Where a scenario has a quantity's value at a bus in an hour; null if it is always zero.</summary>
    public int? Position(Quantity quantity, int bus, int hour)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)quantity, (uint)QuantityCount, nameof(quantity));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)bus, (uint)Buses.Count, nameof(bus));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)hour, (uint)Hours, nameof(hour));
        return positions[((((int)quantity * Buses.Count) + bus) * Hours) + hour] is >= 0 and var k ? k : null;
    }
}
