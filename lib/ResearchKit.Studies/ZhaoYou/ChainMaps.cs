using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The county maps of Figures 7 and 9, shaded by stover.</summary>
public static class ChainMaps
{
    private const double Smallest = 1e-3;

    /// <summary>
    /// The plants, labelled with their capacity in million gallons a year, among the sites that stay empty.
    /// </summary>
    /// <param name="network">The counties.</param>
    /// <param name="outcome">The design.</param>
    /// <param name="method">Names the plants, and so picks their colour.</param>
    public static GenericChart Design(IllinoisNetwork network, ChainOutcome outcome, string method) =>
        Design(network, outcome, method, caveat: null);

    /// <summary>The plants of a solved design, with its caveat in the title.</summary>
    public static GenericChart Design(IllinoisNetwork network, SolvedDesign design) =>
        Design(network, Guard.NotNull(design).Outcome, design.Method, design.Caveat);

    /// <summary>The ethanol that each plant sends to each customer in a year.</summary>
    /// <inheritdoc cref="Design(IllinoisNetwork, ChainOutcome, string)"/>
    public static GenericChart Flows(IllinoisNetwork network, ChainOutcome outcome, string method) =>
        Flows(network, outcome, method, caveat: null);

    /// <summary>The flows of a solved design, with its caveat in the title.</summary>
    public static GenericChart Flows(IllinoisNetwork network, SolvedDesign design) =>
        Flows(network, Guard.NotNull(design).Outcome, design.Method, design.Caveat);

    internal static GenericChart Design(IllinoisNetwork network, ChainOutcome outcome, string method, string? caveat) =>
        Map(
            network,
            [.. Plants(network, outcome, method).OrderByDescending(plant => plant.Size)],
            [],
            caveat is null ? $"{method} design (million gal/yr)" : $"Plants (million gal/yr), {caveat}"
        );

    internal static GenericChart Flows(IllinoisNetwork network, ChainOutcome outcome, string method, string? caveat)
    {
        var plants = Plants(network, outcome, method);
        MapPoint[] customers =
        [
            .. network.Customers.Select(
                (county, j) =>
                    new MapPoint(j == 0 ? county.Name : "", county.Longitude, county.Latitude, Group: "Customers")
            ),
        ];
        var flows = plants
            .Zip(outcome.Flows)
            .SelectMany(from => customers.Zip(from.Second, (to, amount) => (from.First, to, amount)))
            .Where(flow => flow.amount > Smallest);
        return Map(
            network,
            [.. plants.Where(plant => plant.Size > 0), .. customers],
            [.. flows],
            caveat is null ? "Ethanol flows (wider is more)" : $"Ethanol flows (wider is more), {caveat}"
        );
    }

    private static MapPoint[] Plants(IllinoisNetwork network, ChainOutcome outcome, string method)
    {
        Guard.SameLength(
            Guard.NotNull(outcome).Capacities.Count,
            "The design",
            Guard.NotNull(network).Sites.Count,
            "the network's list of sites"
        );
        return
        [
            .. network.Sites.Zip(outcome.Capacities, (site, size) =>
                size > Smallest
                    ? new MapPoint(
                        FormattableString.Invariant($"{site.Name} {size:F0}"),
                        site.Longitude,
                        site.Latitude,
                        2 * size,
                        $"{method}: plants"
                    )
                    : new MapPoint("", site.Longitude, site.Latitude, 0, "Unused sites")
            ),
        ];
    }

    private static GenericChart Map(
        IllinoisNetwork network,
        MapPoint[] points,
        (MapPoint, MapPoint, double)[] flows,
        string title
    ) =>
        Charts.Regions(
            $"Stover (thousand tons a year){(network.HasStandInCorn ? ", stand-in" : "")}",
            County.All.Select(county => (county.Outline.AsEnumerable(), network.Stover(county))),
            points,
            flows,
            title
        );
}
