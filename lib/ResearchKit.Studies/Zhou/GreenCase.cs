namespace ResearchKit.Studies.Zhou;

/// <summary>
/// What all of the paper's experiments share: the model, its inputs and the tolerance. The defaults are the base case
/// of section 6.1, on our stand-in data.
/// </summary>
public sealed record GreenCase
{
    /// <summary>Writes the model for a manufacturer. Pass your own function to study an edited model.</summary>
    public Func<Manufacturer, GreenPlanning> Model
    {
        get;
        init => field = Guard.NotNull(value, nameof(Model));
    } = manufacturer => new GreenPlanning(manufacturer);

    /// <summary>The factories, costs and targets.</summary>
    public Manufacturer Manufacturer
    {
        get;
        init => field = Guard.NotNull(value, nameof(Manufacturer));
    } = Manufacturer.Published;

    /// <summary>The years that are clustered.</summary>
    public SunshineRecord Sunshine
    {
        get;
        init => field = Guard.NotNull(value, nameof(Sunshine));
    } = SunshineRecord.StandIn();

    /// <summary>How demand is drawn for each year.</summary>
    public DemandOptions Demand
    {
        get;
        init => field = Guard.NotNull(value, nameof(Demand));
    } = new();

    /// <summary>S: the number of clusters.</summary>
    public int Clusters
    {
        get;
        init => field = Guard.Positive(value, nameof(Clusters));
    } = GreenInstance.PaperClusters;

    /// <summary>The share by which the bounds of a finished solve may differ.</summary>
    public double RelativeGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RelativeGap));
    } = GreenInstance.PaperGap;

    /// <summary>The solver. The paper's is Gurobi.</summary>
    public Solver Solver
    {
        get;
        init => field = Guard.NotNull(value, nameof(Solver));
    } = Solver.Highs;

    /// <summary>The tolerance and the solver, for a solve of your own.</summary>
    public SolveOptions Options => new() { RelativeGap = RelativeGap, Solver = Solver };

    /// <summary>A shorter horizon: only some periods' demand and sunshine, with the same first lines.</summary>
    /// <param name="periods">At least two periods, counted from 1, in rising order.</param>
    public GreenCase OverPeriods(IReadOnlyList<int> periods)
    {
        var count = Manufacturer.PeriodCount;
        var kept = Setting.List(
            periods,
            nameof(periods),
            period => period >= 1 && period <= count,
            $"from 1 to {count}"
        );
        if (kept.Length < 2 || !kept.Order().SequenceEqual(periods))
            throw new ArgumentException(
                $"periods is {string.Join(", ", periods)}, but needs at least two, in rising order: "
                    + "a change of lines takes effect in the next period."
            );
        double[] Kept(double[] byPeriod) => Array.ConvertAll(kept, period => byPeriod[period - 1]);
        var factories = Manufacturer.Factories.Select(factory =>
            factory with
            {
                Demand = [.. factory.Demand.Select(Kept)],
            }
        );
        var hours = Sunshine.Hours.Select(year => year.Chunk(Sunshine.PeriodCount).SelectMany(Kept).ToArray());
        return this with
        {
            Manufacturer = Manufacturer with { Factories = [.. factories] },
            Sunshine = new SunshineRecord(Sunshine.Regions, Sunshine.Years, [.. hours]),
        };
    }

    /// <summary>The model and the clusters of these very inputs.</summary>
    public GreenInstance Instance() =>
        new(Model(Manufacturer), ClimateCluster.Of(Manufacturer, Sunshine, Clusters, Demand));

    /// <summary>
    /// A test instance of EC.3.2: perturbed costs, green share and demand, with clusters of the whole record.
    /// </summary>
    public GreenInstance TestInstance(int seed) => Perturbed(Seeds.Stream(seed, "test instance")).Instance();

    /// <summary>
    /// A training instance of EC.3.2, whose only cluster is one random year. No test instance shares its random
    /// numbers.
    /// </summary>
    public GreenInstance TrainingInstance(int seed)
    {
        var random = Seeds.Stream(seed, "training instance");
        var perturbed = Perturbed(random);
        int[] oneYear = [random.Next(Sunshine.Years.Count)];
        var clusters = ClimateCluster.Of(perturbed.Manufacturer, Sunshine, [oneYear], perturbed.Demand);
        return new(Model(perturbed.Manufacturer), clusters);
    }

    /// <summary>The manufacturer and the number of clusters.</summary>
    public override string ToString() => $"{Manufacturer}; {Words.Count(Clusters, "cluster")}";

    /// <summary>The base case, with two clusters in the quick profile.</summary>
    internal static GreenCase Of(Profile profile) => profile == Profile.Paper ? new() : new() { Clusters = 2 };

    private GreenCase Perturbed(Random random) =>
        this with
        {
            Manufacturer = Manufacturer.Perturbed(random),
            Demand = Demand with { Widening = Demand.Widening * (1 + (3 * random.NextDouble())), Seed = random.Next() },
        };
}
