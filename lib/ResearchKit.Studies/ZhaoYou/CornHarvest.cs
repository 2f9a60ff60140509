using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Each Illinois county's corn harvest in bushels a year, by FIPS code.</summary>
public static class CornHarvest
{
    private const int Illinois = 17;

    /// <summary>
    /// Acres times yield, averaged over the years in which both are published, from two CSV exports of USDA NASS Quick
    /// Stats. Other states, other data items, pooled counties and withheld figures are left out. One file may hold both
    /// items.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A file is not such an export, or the two share no county and year.
    /// </exception>
    public static IReadOnlyDictionary<int, double> Read(string acresPath, string yieldPath)
    {
        var (acres, yields) = (
            ReadItem(acresPath, "CORN, GRAIN - ACRES HARVESTED"),
            ReadItem(yieldPath, "CORN, GRAIN - YIELD, MEASURED IN BU / ACRE")
        );
        var bushels = acres
            .Where(at => yields.ContainsKey(at.Key))
            .OrderBy(at => at.Key)
            .GroupBy(at => at.Key.Fips, at => at.Value * yields[at.Key])
            .ToDictionary(county => county.Key, county => county.Average());
        return bushels.Count > 0
            ? bushels
            : throw new InvalidDataException(
                $"{acresPath} and {yieldPath} share no county and year. Export the same years of both."
            );
    }

    /// <summary>
    /// A generated harvest: area times a share of corn land that peaks in the north centre and falls where people
    /// crowd.
    /// </summary>
    public static IReadOnlyDictionary<int, double> StandIn(int seed = 1)
    {
        const double AcresPerKm2 = 247.1,
            BushelsPerAcre = 180;
        var noise = Sampler
            .From(County.All.Count, random => [.. County.All.Select(_ => LogNormal.Sample(random, 0, 0.15))])
            .Sample(1, seed)[0];
        double CornShare(County county) =>
            0.45
            * Math.Exp(-Math.Pow((county.Latitude - 40.8) / 2.8, 2))
            / (1 + (county.Population / county.Area() / 200));
        return County
            .All.Zip(noise)
            .ToDictionary(
                at => at.First.Fips,
                at => at.First.Area() * AcresPerKm2 * CornShare(at.First) * BushelsPerAcre * at.Second
            );
    }

    private static Dictionary<(int Fips, int Year), double> ReadItem(string path, string item)
    {
        static int? Code(string cell) =>
            cell.Length == 0 ? null
            : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var code)
            && double.IsInteger(code)
            && code is >= 0 and < 10_000
                ? (int)code
            : throw new FormatException($"'{cell}' is not a year or an ANSI code.");
        static bool Is(string cell, string text) => cell.Equals(text, StringComparison.OrdinalIgnoreCase);

        var table = Table.ReadBelowTitle(path, "County ANSI");
        var (states, counties) = (table.Parse("State ANSI", Code), table.Parse("County ANSI", Code));
        var years = table.Parse("Year", cell => Code(cell) ?? throw new FormatException("the year is missing."));
        var (items, programs, periods, domains) = (
            table.Text("Data Item"),
            table.Text("Program"),
            table.Text("Period"),
            table.Text("Domain")
        );
        var values = table.GroupedNumbers("Value", "(D)", "(NA)", "(S)", "(X)", "(Z)");
        var rows = Enumerable
            .Range(0, table.RowCount)
            .Where(i =>
                states[i] == Illinois
                && counties[i] is not (null or 998)
                && Is(items[i], item)
                && Is(periods[i], "YEAR")
                && Is(domains[i], "TOTAL")
                && !double.IsNaN(values[i])
            )
            .GroupBy(i => (Fips: (1000 * Illinois) + counties[i]!.Value, Year: years[i]));

        Dictionary<(int, int), double> figures = [];
        foreach (var same in rows)
        {
            // A census year has the survey's figure too, and the yields come from the survey.
            double[] found =
            [
                .. same.GroupBy(i => Is(programs[i], "SURVEY"))
                    .MaxBy(program => program.Key)!
                    .Select(i => values[i])
                    .Distinct(),
            ];
            var county = County.All.FirstOrDefault(each => each.Fips == same.Key.Fips)
                ?? throw new InvalidDataException(
                    $"{path}: Illinois has no county with ANSI code {same.Key.Fips % 1000}."
                );
            figures[same.Key] = found is [>= 0 and var figure]
                ? figure
                : throw new InvalidDataException(
                    $"{path}: {county.Name} needs one figure of 0 or more for {same.Key.Year}, but has "
                        + string.Join(" and ", found.Select(value => value.ToString(CultureInfo.InvariantCulture)))
                        + "."
                );
        }

        return figures.Count > 0
            ? figures
            : throw new InvalidDataException(
                $"{path} has no yearly total of '{item}' for an Illinois county. Export that data item at county level."
            );
    }
}
