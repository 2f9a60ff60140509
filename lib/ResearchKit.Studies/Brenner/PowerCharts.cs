using Plotly.NET;
using ResearchKit.Notebooks;
using static ResearchKit.Notebooks.HouseStyle;

namespace ResearchKit.Studies.Brenner;

/// <summary>The paper's Figure 4.</summary>
public static class PowerCharts
{
    private const int GreyDays = 100;

    /// <summary>
    /// A scenario's load and capacity factors at each bus, over days of the data in grey. Load is a share of the bus's
    /// highest.
    /// </summary>
    public static GenericChart Day(this PowerDays data, IReadOnlyList<double> scenario, string title)
    {
        var (buses, colours) = (PowerDays.Buses, Palette.For(PowerDays.Buses));
        double[] hours = [.. Enumerable.Range(0, PowerDays.Hours).Select(hour => (double)hour)];
        double[] peaks =
        [
            .. buses.Select((_, bus) => data.Days.Max(day => data.Profile(day, Quantity.Load, bus).Max())),
        ];
        double[][] sample =
        [
            .. Enumerable.Range(0, GreyDays).Select(i => data.Days[(int)((long)i * data.Days.Count / GreyDays)]),
        ];
        IEnumerable<Trace> Panel(Quantity quantity)
        {
            var (xaxis, yaxis) =
                quantity == Quantity.Load ? ("x", "y") : ($"x{(int)quantity + 1}", $"y{(int)quantity + 1}");
            int[] present =
            [
                .. Enumerable.Range(0, buses.Count).Where(bus => data.Position(quantity, bus, hour: 12) is not null),
            ];
            IEnumerable<double> Shown(IReadOnlyList<double> day, int bus) =>
                data.Profile(day, quantity, bus)
                    .Select(value => quantity == Quantity.Load ? value / peaks[bus] : value);
            Trace Line(string name, IEnumerable<double> x, IEnumerable<double> y, string color, double width) =>
                Trace(
                    "scatter",
                    new
                    {
                        name,
                        legendgroup = name,
                        showlegend = quantity == Quantity.Load,
                        x = Values(x),
                        y = Values(y),
                        xaxis,
                        yaxis,
                        mode = "lines",
                        line = new { color, width },
                    }
                );
            return
            [
                Line(
                    "Data",
                    sample.SelectMany(_ => hours.Append(double.NaN)),
                    sample.SelectMany((day, i) => Shown(day, present[i % present.Length]).Append(double.NaN)),
                    "#d4d4d4",
                    0.7
                ),
                .. present.Select(bus => Line(buses[bus], hours, Shown(scenario, bus), colours[bus], 1.8)),
            ];
        }

        return Chart(
            Enum.GetValues<Quantity>().SelectMany(Panel),
            title,
            Axis("Hour"),
            Axis("Load / peak"),
            new
            {
                height = 600,
                grid = new
                {
                    rows = 2,
                    columns = 2,
                    pattern = "independent",
                    xgap = 0.2,
                    ygap = 0.25,
                },
                xaxis2 = Axis("Hour"),
                xaxis3 = Axis("Hour"),
                xaxis4 = Axis("Hour"),
                yaxis2 = Axis("Solar capacity factor"),
                yaxis3 = Axis("Onshore capacity factor"),
                yaxis4 = Axis("Offshore capacity factor"),
            }
        );
    }
}
