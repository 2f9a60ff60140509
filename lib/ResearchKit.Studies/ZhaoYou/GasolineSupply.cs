using MathNet.Numerics.Distributions;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// US motor gasoline supplied, in thousand barrels a day: twelve months for each of the paper's years, 1983 to 2018.
/// </summary>
public static class GasolineSupply
{
    /// <summary>The year of the first vector.</summary>
    internal const int FirstYear = 1983;

    private const int Years = 36;

    /// <summary>
    /// Reads the EIA's monthly CSV: any title lines, a column Month and one of numbers, in any order of time.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is not such a series, or lacks one of the months.</exception>
    public static double[][] Read(string path)
    {
        var table = Table.ReadBelowTitle(path, "Month", new TableOptions { DayFirst = false });
        string[] others =
        [
            .. table.Columns.Where(name =>
                name.Length > 0 && !name.Equals("Month", StringComparison.OrdinalIgnoreCase)
            ),
        ];
        bool HoldsNumbers(string name) =>
            2 * table.Text(name).Count(cell => cell is [>= '0' and <= '9', ..]) > table.RowCount;
        if ((others.Length == 1 ? others : Array.FindAll(others, HoldsNumbers)) is not [var column])
            throw new InvalidDataException(
                $"{path} has the columns {string.Join(", ", table.Columns)}. "
                    + "Keep Month and one column of numbers, in thousand barrels a day."
            );
        if (
            column.Contains("barrels", StringComparison.OrdinalIgnoreCase)
            && !column.Contains("thousand barrels per day", StringComparison.OrdinalIgnoreCase)
        )
            throw new InvalidDataException(
                $"{path}: '{column}' is in another unit. Export the series in Thousand Barrels per Day."
            );

        // The series begins in 1945, so a year of two digits in the wrong century cannot meet the years that are used.
        var months = table.Dates("Month").Select(date => (date.Year, date.Month));
        var figures = months
            .Zip(table.GroupedNumbers(column, "", "NA", "W", "-", "--"))
            .Where(at => !double.IsNaN(at.Second))
            .ToLookup(at => at.First, at => at.Second);

        static string Fault(int count) =>
            count switch
            {
                0 => "no figure",
                1 => "a figure that is not positive",
                _ => "different figures",
            };

        double Figure(int year, int month) =>
            figures[(year, month)].Distinct().ToArray() switch
            {
                [> 0 and var figure] => figure,
                var found => throw new InvalidDataException(
                    FormattableString.Invariant($"{path}: {new DateOnly(year, month, 1):MMM yyyy} has ")
                        + $"{Fault(found.Length)}. "
                        + FormattableString.Invariant($"Each month from {FirstYear} to {FirstYear + Years - 1} ")
                        + "needs one."
                ),
            };
        return
        [
            .. Enumerable
                .Range(FirstYear, Years)
                .Select(year => Enumerable.Range(1, 12).Select(month => Figure(year, month)).ToArray()),
        ];
    }

    /// <summary>A generated series: growth that levels off, a summer peak, and noise by year and by month.</summary>
    public static double[][] StandIn(int seed = 1) =>
        [
            .. Sampler
                .From(13, random => [.. Normal.Samples(random, 0, 0.015).Take(13)])
                .Sample(Years, seed)
                .Select(
                    (noise, year) =>
                        Enumerable
                            .Range(0, 12)
                            .Select(month =>
                                (9_500 - (3_000 * Math.Exp(-year / 15.0)))
                                * (1 + (0.04 * double.CosPi((month - 6) / 6.0)) + noise[12] + noise[month])
                            )
                            .ToArray()
                ),
        ];
}
