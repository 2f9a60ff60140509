using Deedle;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Turns the hourly files of <see cref="PublicDataset.NewEngland"/> into days. Each weather year has 365.
/// </summary>
internal static class NewEnglandFiles
{
    private const double MegawattsPerGigawatt = 1000;

    public static PowerDays Read(string folder, int yearCount)
    {
        Table Open(string name) => PublicDataset.NewEngland.Open(folder, $"Power_System_Data/{name}.csv");
        var states = Open("Power_Nodes").Text("State");
        var years = new ThreadBudget(Environment.ProcessorCount).Map(yearCount, offset =>
        {
            var year = 2001 + offset;
            string[] sources = ["Solar", "Wind_Onshore", "Wind_Offshore"];
            return Days([
                .. LoadByState(Open($"Electricity_Load_RF_BaseYear{year}"), states),
                .. sources.SelectMany(source => Columns(Open($"AvailabilityFactors_{source}_{year}"))),
            ]);
        });
        return new PowerDays([.. years.SelectMany(days => days)], isStandIn: false);
    }

    /// <summary>Cuts each hourly series into days, and lays each day's pieces end to end.</summary>
    internal static double[][] Days(IEnumerable<double[]> hourly)
    {
        var daily = hourly
            .Select(values => values.ToOrdinalSeries())
            .Select(series =>
                series.Resample(series.Keys.Where(hour => hour % PowerDays.Hours == 0), Direction.Forward, (_, day) =>
                    day.Values.ToArray()
                )
            )
            .ToArray();
        return [.. daily[0].Keys.Select(midnight => daily.SelectMany(series => series[midnight]).ToArray())];
    }

    /// <summary>The load's columns are the nodes, in the order of the table of nodes.</summary>
    private static IEnumerable<double[]> LoadByState(Table load, string[] states)
    {
        var nodes = Columns(load).Zip(states).ToLookup(node => node.Second, node => node.First);
        return PowerDays.Buses.Select(state =>
            nodes[state]
                .Aggregate(new double[load.RowCount], (sum, node) =>
                    [.. sum.Zip(node, (total, megawatts) => total + (megawatts / MegawattsPerGigawatt))]
                )
        );
    }

    // A column without a name numbers the rows.
    private static IEnumerable<double[]> Columns(Table table) =>
        table.Columns.Where(name => name.Length > 0).Select(name => table.Numbers(name));
}
