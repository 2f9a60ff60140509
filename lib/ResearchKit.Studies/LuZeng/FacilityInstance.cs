namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// The size and kind of a facility location problem. What the paper leaves unpublished is drawn from the seed.
/// </summary>
/// <param name="SiteCount">|I| = |J|: the capitals of this many of the most populous states.</param>
/// <param name="Facilities">p, the number of facilities to open.</param>
/// <param name="Hazard">What is uncertain.</param>
/// <param name="MostFailures">k, the most facilities that fail at once; unused under uncertain demand.</param>
/// <param name="IsCapacitated">Whether facilities have capacities.</param>
/// <param name="Seed">Draws the capacities and the samples.</param>
public sealed record FacilityInstance(
    int SiteCount,
    int Facilities,
    Hazard Hazard,
    int MostFailures = 0,
    bool IsCapacitated = false,
    int Seed = 1
)
{
    /// <summary>The demand box reaches this share of the nominal demand to either side.</summary>
    internal const double DemandSpread = 0.5;

    /// <summary>Degrees of distance for each unit of cost. The paper does not state it; its results imply it.</summary>
    private const double DegreesPerCost = 40;

    private static readonly Lazy<Site[]> Capitals = new(() =>
    {
        var table = Datasets.Open("us-capitals");
        var (longitude, latitude, population) = (
            table.Numbers("longitude"),
            table.Numbers("latitude"),
            table.Numbers("population")
        );
        return
        [
            .. table.Text("city").Select((city, i) => new Site(city, longitude[i], latitude[i], population[i] / 1e5)),
        ];
    });

    /// <summary>The clients I, which are also the places J for a facility; the most populous state first.</summary>
    public Site[] Sites()
    {
        if (SiteCount < 1 || SiteCount > Capitals.Value.Length)
            throw new ArgumentException(
                $"SiteCount is {SiteCount}, but there are 1 to {Capitals.Value.Length} capitals to choose from."
            );
        if (Facilities < 1 || Facilities > SiteCount)
            throw new ArgumentException(
                $"Facilities is {Facilities}, but must be between 1 and the {SiteCount} sites."
            );
        if (Hazard == Hazard.Disruption && (MostFailures < 0 || MostFailures >= Facilities))
            throw new ArgumentException(
                $"MostFailures is {MostFailures}, but must be between 0 and {Facilities - 1}, so that a "
                    + "facility survives."
            );
        return Capitals.Value[..SiteCount];
    }

    /// <summary>c_ij, from the Euclidean distance in degrees.</summary>
    public double[][] Costs() =>
        Array.ConvertAll(Sites(), from =>
            Array.ConvertAll(Sites(), to =>
                double.Hypot(from.Longitude - to.Longitude, from.Latitude - to.Latitude) / DegreesPerCost
            )
        );

    /// <summary>
    /// F_j. As in section 6.4, the total demand of a random number of the nearest sites. The number is 0.75 to 1.75
    /// times what each working facility must serve on average in the worst scenario, so that capacities bind at every
    /// size. Without capacities it is twice the total demand, which as in section 6.3 never binds.
    /// </summary>
    public double[] Capacities()
    {
        var (sites, random) = (Sites(), new Random(Seed));
        if (!IsCapacitated)
            return [.. Enumerable.Repeat(2 * sites.Sum(site => site.Demand), SiteCount)];
        var share =
            Hazard == Hazard.Demand
                ? (1 + DemandSpread) * SiteCount / Facilities
                : (double)SiteCount / (Facilities - MostFailures);
        return
        [
            .. Costs()
                .Select(costs =>
                    sites
                        .Zip(costs)
                        .OrderBy(at => at.Second)
                        .Take((int)Math.Round(share * (0.75 + random.NextDouble())))
                        .Sum(at => at.First.Demand)
                ),
        ];
    }

    /// <summary>Independent draws, uniform on the support. A longer list begins with the shorter one.</summary>
    internal double[][] Samples(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var (sites, random) = (Sites(), new Random(unchecked(Seed + 1_000_003)));
        double[] sizes =
        [
            .. Enumerable
                .Range(0, MostFailures + 1)
                .Select(k => MathNet.Numerics.SpecialFunctions.Binomial(SiteCount, k)),
        ];
        double[] Failures()
        {
            var point = new double[SiteCount];
            Array.Fill(point, 1, 0, MathNet.Numerics.Distributions.Categorical.Sample(random, sizes));
            random.Shuffle(point);
            return point;
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Hazard == Hazard.Disruption
                        ? Failures()
                        : Array.ConvertAll(sites, site =>
                            site.Demand * (1 + (DemandSpread * ((2 * random.NextDouble()) - 1)))
                        )
                ),
        ];
    }
}
