namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The case study's counties in their three roles, with the stover supply and the history of demand.</summary>
public sealed class IllinoisNetwork
{
    /// <summary>T.</summary>
    public const int Months = 12;

    private const double UsPopulation1990 = 248_709_873,
        GallonsPerBarrel = 42;

    private readonly Dictionary<int, double> bushels;
    private readonly double[][] gasoline;

    /// <summary>Picks the counties as the paper describes. The default counts are its own.</summary>
    /// <param name="bushels">From <see cref="CornHarvest"/>. A county that is missing grows no corn.</param>
    /// <param name="gasoline">From <see cref="GasolineSupply"/>.</param>
    /// <param name="economics">The costs and yields; by default the assumed ones.</param>
    /// <param name="suppliers">The counties that sell stover. The out-of-state supplier is one more.</param>
    /// <param name="sites">I.</param>
    /// <param name="customers">J.</param>
    public IllinoisNetwork(
        IReadOnlyDictionary<int, double> bushels,
        IReadOnlyList<double[]> gasoline,
        BiofuelEconomics? economics = null,
        int suppliers = 25,
        int sites = 15,
        int customers = 25
    )
    {
        ArgumentNullException.ThrowIfNull(bushels);
        ArgumentNullException.ThrowIfNull(gasoline);
        if (new[] { suppliers, sites, customers }.Any(count => count < 1 || count > County.All.Count))
            throw new ArgumentException(
                $"There are {suppliers} suppliers, {sites} sites and {customers} customers, but each count "
                    + $"must be from 1 to {County.All.Count}."
            );
        if (gasoline.Count == 0 || gasoline.Any(year => year?.Length != Months || !year.All(double.IsFinite)))
            throw new ArgumentException(
                $"The gasoline series needs at least one year, each of {Months} finite values.",
                nameof(gasoline)
            );
        if (
            bushels.Any(at =>
                !(at.Value >= 0 && double.IsFinite(at.Value)) || County.All.All(county => county.Fips != at.Key)
            )
        )
            throw new ArgumentException(
                "The harvest must map Illinois FIPS codes, such as 17019, to finite amounts of 0 or more.",
                nameof(bushels)
            );
        (this.bushels, this.gasoline, Economics) = (
            bushels.ToDictionary(),
            [.. gasoline.Select(year => year.ToArray())],
            economics ?? new BiofuelEconomics()
        );

        List<County> byStover = [.. County.All.OrderByDescending(Stover)],
            byPeople = [.. County.All.OrderByDescending(county => county.Population)];
        (Suppliers, Customers) = ([.. byStover.Take(suppliers)], [.. byPeople.Take(customers)]);
        Sites =
        [
            .. County.All.OrderBy(county => Math.Max(byStover.IndexOf(county), byPeople.IndexOf(county))).Take(sites),
        ];
    }

    /// <summary>October and November, with January as 0.</summary>
    public static IReadOnlyList<int> HarvestMonths { get; } = [9, 10];

    /// <summary>Whether the corn harvest is generated.</summary>
    public bool HasStandInCorn { get; private init; }

    /// <summary>Whether the history of demand is generated.</summary>
    public bool HasStandInDemand { get; private init; }

    /// <summary>The costs and yields.</summary>
    public BiofuelEconomics Economics { get; }

    /// <summary>The counties with the most stover.</summary>
    public IReadOnlyList<County> Suppliers { get; }

    /// <summary>The candidate sites: the counties whose worse rank, by stover or by population, is best.</summary>
    public IReadOnlyList<County> Sites { get; }

    /// <summary>The most populous counties.</summary>
    public IReadOnlyList<County> Customers { get; }

    /// <summary>
    /// The customers' total ethanol demand in million gallons: twelve months for each year. They use their share of US
    /// gasoline by population.
    /// </summary>
    public double[][] History
    {
        get
        {
            var share = Economics.BlendShare * Customers.Sum(county => county.Population) / UsPopulation1990;
            return
            [
                .. gasoline.Select(year =>
                    year.Select(
                            (daily, t) => share * daily * DateTime.DaysInMonth(2001, t + 1) * GallonsPerBarrel / 1000
                        )
                        .ToArray()
                ),
            ];
        }
    }

    /// <summary>
    /// The network on the agencies' series in the data folder (<c>RESEARCHKIT_DATA</c>), and on stand-ins for those
    /// that are not there. The quick profile has 10 suppliers, 5 sites and 6 customers.
    /// </summary>
    public static IllinoisNetwork Load(Profile profile, BiofuelEconomics? economics = null) =>
        Load(profile, economics, PublicDataset.Roots);

    /// <summary>The same with counts of your own. The out-of-state supplier is one more.</summary>
    public static IllinoisNetwork LoadCounties(int suppliers, int sites, int customers, BiofuelEconomics economics) =>
        Load(suppliers, sites, customers, economics, PublicDataset.Roots);

    /// <summary>A county's collectable stover, in thousand tons a year.</summary>
    public double Stover(County county) =>
        bushels.GetValueOrDefault(Guard.NotNull(county).Fips) * Economics.StoverPerBushel / 1000;

    /// <summary>
    /// bm of (50), in thousand tons: half of a year's stover in each harvest month. After the last of
    /// <see cref="Suppliers"/> comes the one out of state, which has as much as all Illinois.
    /// </summary>
    public double Harvest(int supplier, int month)
    {
        var yearly = IsOutOfState(supplier) ? County.All.Sum(Stover) : Stover(Suppliers[supplier]);
        return HarvestMonths.Contains(month) ? yearly / HarvestMonths.Count : 0;
    }

    /// <summary>a of (55): million dollars to buy a thousand tons of stover and haul them to a site.</summary>
    public double StoverCost(int supplier, int site)
    {
        var distance = IsOutOfState(supplier) ? Economics.OutOfStateDistance : Road(Suppliers[supplier], site);
        return (Economics.StoverPrice + (Economics.StoverFreight * distance)) / 1000;
    }

    /// <summary>c of (55): million dollars to ship a million gallons from a site to a customer.</summary>
    public double EthanolCost(int site, int customer) =>
        Economics.EthanolHandling + (Economics.EthanolFreight * Road(Customers[customer], site));

    /// <summary>The scenario d_jt in which twelve monthly totals are split among the customers by population.</summary>
    public double[] Demand(double[] totals)
    {
        if (totals?.Length != Months)
            throw new ArgumentException($"A year of demand has {Months} monthly totals.", nameof(totals));
        var (people, demand) = (Customers.Sum(county => county.Population), new double[Customers.Count * Months]);
        for (var at = 0; at < demand.Length; at++)
            demand[at] = totals[at % Months] * Customers[at / Months].Population / people;
        return demand;
    }

    /// <summary>
    /// Equally likely scenarios that stand for the history: the years are ranked by total demand and cut into equal
    /// groups, and each group gives its mean. One group gives the deterministic model's demand.
    /// </summary>
    public double[][] Scenarios(int groups) =>
        groups > 0 && gasoline.Length % groups == 0
            ?
            [
                .. History
                    .OrderBy(year => year.Sum())
                    .Chunk(gasoline.Length / groups)
                    .Select(years => Demand([.. years[0].Select((_, t) => years.Average(year => year[t]))])),
            ]
            : throw new ArgumentException(
                $"{gasoline.Length} years cannot be cut into {groups} equal groups. Choose a divisor for Scenarios.",
                nameof(groups)
            );

    /// <summary>The network's size and sources.</summary>
    public override string ToString() =>
        $"{Suppliers.Count + 1} suppliers, {Sites.Count} sites, {Customers.Count} customers; "
        + $"{(HasStandInCorn ? "stand-in" : "recorded")} corn harvests; "
        + $"{gasoline.Length} years of {(HasStandInDemand ? "stand-in" : "recorded")} fuel demand; assumed costs";

    internal static IllinoisNetwork Load(Profile profile, BiofuelEconomics? economics, IReadOnlyList<string> roots) =>
        profile == Profile.Paper ? Load(25, 15, 25, economics, roots) : Load(9, 5, 6, economics, roots);

    private static IllinoisNetwork Load(
        int suppliers,
        int sites,
        int customers,
        BiofuelEconomics? economics,
        IReadOnlyList<string> roots
    )
    {
        string? Find(string path) =>
            roots
                .SelectMany(root => new[] { Path.Combine(root, path), Path.Combine(root, path + ".gz") })
                .FirstOrDefault(File.Exists);
        var (acres, yields, fuel) = (
            Find("illinois/corn_acres_harvested.csv"),
            Find("illinois/corn_yield.csv"),
            Find("fuel-demand/us_motor_gasoline_monthly.csv")
        );
        var harvest = (acres, yields) switch
        {
            (null, null) => CornHarvest.StandIn(),
            (not null, not null) => CornHarvest.Read(acres, yields),
            _ => throw new InvalidDataException(
                $"{acres ?? yields} needs {(acres is null ? "corn_acres_harvested.csv" : "corn_yield.csv")} "
                    + "beside it. Add that file, or remove this one to use the stand-in."
            ),
        };
        return new IllinoisNetwork(
            harvest,
            fuel is null ? GasolineSupply.StandIn() : GasolineSupply.Read(fuel),
            economics,
            suppliers,
            sites,
            customers
        )
        {
            HasStandInCorn = acres is null,
            HasStandInDemand = fuel is null,
        };
    }

    private bool IsOutOfState(int supplier) => supplier == Suppliers.Count;

    private double Road(County county, int site) => Economics.Tortuosity * county.DistanceTo(Sites[site]);
}
