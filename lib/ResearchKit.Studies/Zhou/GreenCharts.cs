using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Zhou;

/// <summary>The pictures of the green capacity study.</summary>
public static class GreenCharts
{
    /// <summary>Figure EC.1: each region's hours in a period, over the years.</summary>
    public static GenericChart Sunshine(SunshineRecord record) =>
        Charts.Lines(
            "Year",
            "Sunshine in a period (hours)",
            Guard
                .NotNull(record)
                .Regions.Select(
                    (region, i) =>
                        new Series(
                            region,
                            record.Years.SelectMany(year =>
                                Enumerable
                                    .Range(0, record.PeriodCount)
                                    .Select(t => year + ((t + 0.5) / record.PeriodCount))
                            ),
                            record.Hours.SelectMany(year => year.Skip(i * record.PeriodCount).Take(record.PeriodCount))
                        )
                )
        );

    /// <summary>Figure 10: one factory's conventional and green lines of each type.</summary>
    /// <param name="planning">The model.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="factory">Counts from 0.</param>
    public static GenericChart Lines(GreenPlanning planning, Plan plan, int factory)
    {
        var manufacturer = Guard.NotNull(planning).Manufacturer;
        if (factory < 0 || factory >= manufacturer.Factories.Count)
            throw new ArgumentOutOfRangeException(
                nameof(factory),
                $"There is no factory {factory}: they count from 0 to {manufacturer.Factories.Count - 1}."
            );
        (int Type, int Period)[] places =
        [
            .. manufacturer.LineTypes.SelectMany(
                (_, j) => Enumerable.Range(0, manufacturer.PeriodCount).Select(t => (j, t))
            ),
        ];
        IEnumerable<double> Counts(VariableArray lines) =>
            places.Select(at => plan[lines[factory, at.Type, at.Period]]);
        return Charts.Bars(
            "Type of line, and period",
            "Production lines",
            places.Select(at => $"{at.Type + 1}, Q{at.Period + 1}"),
            [("Conventional lines", Counts(planning.ConventionalLines)), ("Green lines", Counts(planning.GreenLines))],
            $"Factory {factory + 1}, {(plan[planning.Solar[factory]] > 0 ? "with" : "without")} solar panels"
        );
    }
}
