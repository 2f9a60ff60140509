using System.Globalization;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>A county of Illinois.</summary>
/// <param name="Fips">Its five-digit code.</param>
/// <param name="Name">Its name.</param>
/// <param name="Latitude">Its internal point, in degrees north.</param>
/// <param name="Longitude">The same in degrees east.</param>
/// <param name="Population">Its people at the 1990 Census.</param>
/// <param name="Outline">Its border, simplified for drawing.</param>
public sealed record County(
    int Fips,
    string Name,
    double Latitude,
    double Longitude,
    double Population,
    IReadOnlyList<(double Longitude, double Latitude)> Outline
)
{
    private const double EarthRadiusKm = 6371;

    /// <summary>All 102, by code.</summary>
    public static IReadOnlyList<County> All { get; } = Load();

    /// <summary>The great-circle distance to another county, in km.</summary>
    internal double DistanceTo(County other)
    {
        ArgumentNullException.ThrowIfNull(other);
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        var across =
            double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * Haversine(other.Longitude - Longitude);
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Haversine(other.Latitude - Latitude) + across));
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The area inside the outline, in km².</summary>
    internal double Area() =>
        Math.Abs(
            Outline
                .Zip(Outline.Skip(1).Append(Outline[0]), (a, b) =>
                    (a.Longitude * b.Latitude) - (b.Longitude * a.Latitude)
                )
                .Sum()
        )
        / 2
        * Math.Pow(double.DegreesToRadians(EarthRadiusKm), 2)
        * double.CosPi(Latitude / 180);

    private static List<County> Load()
    {
        var (facts, corners) = (
            Datasets.Open("zhao-you/illinois-counties"),
            Datasets.Open("zhao-you/illinois-outlines")
        );
        var outlines = corners
            .Text("fips")
            .Zip(corners.Numbers("longitude"), corners.Numbers("latitude"))
            .ToLookup(corner => corner.First, corner => (corner.Second, corner.Third));
        var (names, latitudes, longitudes, people) = (
            facts.Text("county"),
            facts.Numbers("latitude"),
            facts.Numbers("longitude"),
            facts.Numbers("population")
        );
        return
        [
            .. facts
                .Text("fips")
                .Select(
                    (fips, i) =>
                        new County(
                            int.Parse(fips, CultureInfo.InvariantCulture),
                            names[i],
                            latitudes[i],
                            longitudes[i],
                            people[i],
                            [.. outlines[fips]]
                        )
                ),
        ];
    }
}
