using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ResearchKit.Studies.Zhou;

/// <summary>Hours of sunshine by year, region and period.</summary>
public sealed class SunshineRecord
{
    private const int MonthsInQuarter = 3;

    private readonly double[][] hours;

    /// <summary>Pairs years with their hours, region by region and within a region period by period.</summary>
    public SunshineRecord(IReadOnlyList<string> regions, IReadOnlyList<int> years, IReadOnlyList<double[]> hours)
    {
        (Regions, Years, this.hours) = (
            [.. Guard.NotNull(regions)],
            [.. Guard.NotNull(years)],
            Guard.Vectors(hours, nameof(hours))
        );
        Guard.SameLength(years.Count, nameof(years), hours.Count, nameof(hours));
        if (regions.Count == 0 || hours[0].Length % regions.Count != 0)
            throw new ArgumentException(
                $"A year has {hours[0].Length} values, which do not divide among {regions.Count} regions.",
                nameof(hours)
            );
        if (Array.FindIndex(this.hours, year => year.Any(value => value < 0)) is >= 0 and var negative)
            throw new ArgumentException($"The year {years[negative]} has negative hours.", nameof(hours));
    }

    /// <summary>The regions' names.</summary>
    public IReadOnlyList<string> Regions { get; }

    /// <summary>The years.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The periods in a year.</summary>
    public int PeriodCount => hours[0].Length / Regions.Count;

    /// <summary>Copies of each year's hours.</summary>
    public double[][] Hours => Array.ConvertAll(hours, year => year.ToArray());

    /// <summary>
    /// A stand-in for the paper's unpublished record of 1992 to 2022. As there, region 2 has the weakest seasons and
    /// region 3 the most sun. A quarter varies by 10%, of whose variance half is shared by the regions.
    /// </summary>
    public static SunshineRecord StandIn(int seed = 1)
    {
        double[][] means =
        [
            [200, 330, 360, 190],
            [260, 300, 310, 270],
            [400, 440, 380, 350],
        ];
        var random = new Random(seed);
        double Shock() => Normal.Sample(random, 0, 0.1 / Math.Sqrt(2));
        int[] years = [.. Enumerable.Range(1992, 31)];
        return new SunshineRecord(
            ["Region 1", "Region 2", "Region 3"],
            years,
            [
                .. years.Select(_ =>
                    Array.ConvertAll(means[0], _ => Shock()) is var shared
                        ? means
                            .SelectMany(region => region.Select((mean, t) => mean * (1 + shared[t] + Shock())))
                            .ToArray()
                        : []
                ),
            ]
        );
    }

    /// <summary>
    /// Reads the UK Met Office's monthly station files, one a region, and sums the column <c>sun</c> into quarters.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A month of these years is missing or repeated; the message gives the file and the month.
    /// </exception>
    public static SunshineRecord ReadStations(IReadOnlyList<string> paths, int firstYear = 1992, int lastYear = 2022)
    {
        if (Guard.NotNull(paths).Count == 0 || lastYear < firstYear)
            throw new ArgumentException(
                $"Give at least one file and one year; there are {paths.Count} files for {firstYear} to {lastYear}."
            );
        int[] years = [.. Enumerable.Range(firstYear, lastYear - firstYear + 1)];
        var stations = paths.Select(path => (Path: path, Data: ReadStation(path))).ToArray();
        return new SunshineRecord(
            [.. stations.Select(station => station.Data.Name)],
            years,
            [
                .. years.Select(year =>
                    stations
                        .SelectMany(station =>
                            Enumerable
                                .Range(1, 12)
                                .Select(month =>
                                    station.Data.Months.TryGetValue((year, month), out var value)
                                    && !double.IsNaN(value)
                                        ? value
                                        : throw new InvalidDataException(
                                            $"{station.Path} has no sunshine for {year}-{month:D2}. "
                                                + "Choose years that are complete."
                                        )
                                )
                                .Chunk(MonthsInQuarter)
                                .Select(quarter => quarter.Sum())
                        )
                        .ToArray()
                ),
            ]
        );
    }

    /// <summary>The sizes.</summary>
    public override string ToString() =>
        $"sunshine of {Years.Count} years, {PeriodCount} periods each, in {string.Join(", ", Regions)}";

    private static (string Name, Dictionary<(int Year, int Month), double> Months) ReadStation(string path)
    {
        using var stream = FileContent.Open(path);
        string[][] lines =
        [
            .. TextDecoder
                .Decode(stream, path)
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        ];
        var header = Array.FindIndex(lines, words =>
            words is [var first, ..] && first.Equals("yyyy", StringComparison.OrdinalIgnoreCase)
        );
        var column =
            header < 0
                ? -1
                : Array.FindIndex(lines[header], word => word.Equals("sun", StringComparison.OrdinalIgnoreCase));
        if (column < 0)
            throw new InvalidDataException(
                $"{path} is not a Met Office station file: it has no header 'yyyy mm … sun'."
            );
        var months = new Dictionary<(int, int), double>();
        foreach (var (index, words) in lines.Index().Skip(header + 1))
        {
            if (
                words.Length <= column
                || !int.TryParse(words[0], CultureInfo.InvariantCulture, out var year)
                || !int.TryParse(words[1], CultureInfo.InvariantCulture, out var month)
            )
                continue;

            // A star marks an estimate, a hash another sensor, and dashes a missing value.
            var (cell, value) = (words[column].TrimEnd('*', '#'), double.NaN);
            if (
                cell != "---"
                && !(
                    double.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value)
                    && double.IsFinite(value)
                )
            )
                throw new InvalidDataException(
                    $"{path}, line {index + 1}: '{words[column]}' is not a number of hours."
                );
            if (!months.TryAdd((year, month), value))
                throw new InvalidDataException($"{path}, line {index + 1}: {year}-{month:D2} appears twice.");
        }

        return (
            lines.Take(header).FirstOrDefault(words => words.Length > 0) is { } title
                ? string.Join(' ', title)
                : Path.GetFileNameWithoutExtension(path),
            months
        );
    }
}
