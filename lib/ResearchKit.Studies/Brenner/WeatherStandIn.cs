using MathNet.Numerics.Distributions;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Invented days for a machine without the real ones: seasons, a daily cycle, and weather that persists and is shared
/// by the buses.
/// </summary>
internal static class WeatherStandIn
{
    // Roughly each state's mean load in GW, and whether it has a coast for offshore wind.
    private static readonly (double Load, bool IsCoastal)[] States =
    [
        (11, true),
        (2, false),
        (1, false),
        (2, false),
        (1.5, true),
        (6, false),
    ];

    /// <summary>Each day is ordered by quantity, bus and hour.</summary>
    public static double[][] Generate(int days, int seed)
    {
        var random = Seeds.Stream(seed, "weather");
        double Drift(double value, double memory) =>
            (memory * value) + Normal.Sample(random, 0, Math.Sqrt(1 - (memory * memory)));
        static double Squash(double value) => 0.8 / (1 + Math.Exp(-value));
        var (cold, cloud, wind, local) = (0.0, 0.0, 0.0, new double[4, States.Length]);
        var result = new double[days][];
        for (var day = 0; day < days; day++)
        {
            var (winter, values) = (
                Math.Cos(2 * Math.PI * (day + 10) / 365),
                result[day] = new double[local.Length * PowerDays.Hours]
            );
            for (var hour = 0; hour < PowerDays.Hours; hour++)
            {
                (cold, cloud, wind) = (Drift(cold, 0.99), Drift(cloud, 0.95), Drift(wind, 0.96));
                var sun = Math.Max(0, Math.Cos(2 * Math.PI * (hour - 12) / 24) - (0.33 * winter));
                var activity =
                    1
                    + (0.25 * Math.Cos(2 * Math.PI * (hour - 16) / 24))
                    + (0.1 * Math.Cos(4 * Math.PI * (hour - 19) / 24));
                foreach (var (bus, state) in States.Index())
                {
                    void Set(Quantity quantity, Func<double, double> value) =>
                        values[((((int)quantity * States.Length) + bus) * PowerDays.Hours) + hour] = value(
                            local[(int)quantity, bus] = Drift(local[(int)quantity, bus], 0.9)
                        );
                    Set(Quantity.Load, own =>
                        state.Load
                        * activity
                        * (0.85 + (0.12 * Math.Pow(winter + 0.3 + (0.3 * cold), 2)))
                        * Math.Exp(0.03 * own)
                    );
                    Set(Quantity.Solar, own => Math.Min(sun, 1) * Squash(1 - cloud + (0.3 * own)));
                    Set(Quantity.Onshore, own => Squash(-0.3 + (0.5 * winter) + (1.5 * wind) + (0.4 * own)));
                    Set(Quantity.Offshore, own =>
                        state.IsCoastal ? Squash(0.7 + (0.5 * winter) + (1.8 * wind) + (0.6 * own)) : 0
                    );
                }
            }
        }

        return result;
    }
}
