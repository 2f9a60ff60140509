namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// Writes (45) to (52) and (55) into a model, and leaves the demand (53) to its caller. The notebook
/// <c>zhao-you/3-biofuel-chain</c> has the same model in cells.
/// </summary>
internal sealed class ChainFormulation
{
    private const int Months = IllinoisNetwork.Months;

    private readonly IllinoisNetwork network;
    private readonly BiofuelEconomics economics;
    private readonly int sites,
        customers,
        suppliers,
        levels;

    // The months that have a purchase Z.
    private readonly int[] buying;
    private readonly VariableArray built,
        capacity,
        capital,
        operating,
        ethanol,
        stover,
        inventory,
        external,
        demand;

    public ChainFormulation(IllinoisNetwork network, bool operationsAdapt, bool asPublished)
    {
        this.network = Guard.NotNull(network);
        economics = network.Economics;
        sites = network.Sites.Count;
        customers = network.Customers.Count;
        suppliers = network.Suppliers.Count + 1;
        levels = economics.CapacityLevels.Count - 1;
        buying = asPublished ? [.. Enumerable.Range(0, Months)] : [.. IllinoisNetwork.HarvestMonths];

        var operations = operationsAdapt ? Model.Recourse : Model.FirstStage;
        built = Model.FirstStage.Binary("Y", (sites, levels));
        capacity = Model.FirstStage.Continuous("CA", (sites, levels));
        capital = Model.FirstStage.Continuous("CF", sites);
        operating = Model.FirstStage.Continuous("CO", sites);
        ethanol = operations.Continuous("X", (sites, customers, Months));
        stover = operations.Continuous("Z", (suppliers, sites, buying.Length));
        inventory = operations.Continuous("I", (sites, Months));
        external = operations.Continuous("L", (customers, Months));
        demand = Model.Uncertain("d", (customers, Months));

        AddPlants();
        AddOperations();
        if (!asPublished)
            Tighten();
        var costs = Costs();
        Model.Minimize(costs.Select(part => part.Cost).Sum());
        Chain = new BiofuelChain(network, Model, capacity, ethanol, inventory, external, costs) { IsOurs = true };
    }

    public TwoStageModel Model { get; } = new();

    public BiofuelChain Chain { get; }

    /// <summary>The row of (53) for one customer and month.</summary>
    public Constraint MeetsDemand(int j, int t) =>
        Expression.Sum(sites, i => ethanol[i, j, t]) + external[j, t] >= demand[j, t];

    private void AddPlants()
    {
        double[] pm = [.. economics.CapacityLevels.Select(yearly => yearly / Months)];
        double[] cm = [.. economics.CapacityLevels.Select(economics.CapitalCost)];
        Expression LevelCost(int i, int r)
        {
            var aboveStart = capacity[i, r] - (pm[r] * built[i, r]);
            return (cm[r] * built[i, r]) + (aboveStart * (cm[r + 1] - cm[r]) / (pm[r + 1] - pm[r]));
        }

        Model.Add(sites, i => built.Row(i).Sum() <= 1, "one level (45)");
        Model.Add(sites, i => capital[i] == Expression.Sum(levels, r => LevelCost(i, r)), "capital (46)");
        Model.Add(sites, levels, (i, r) => capacity[i, r] >= pm[r] * built[i, r], "level from (47)");
        Model.Add(sites, levels, (i, r) => capacity[i, r] <= pm[r + 1] * built[i, r], "level to (47)");
        var vv = economics.OperatingCost * Months;
        Model.Add(sites, i => operating[i] == vv * capacity.Row(i).Sum(), "operating (48)");
    }

    private void AddOperations()
    {
        Expression Made(int i, int t) => Expression.Sum(customers, j => ethanol[i, j, t]);
        Expression Sold(int k, int b) => Expression.Sum(sites, i => stover[k, i, b]);
        Expression Bought(int i, int t) =>
            Array.IndexOf(buying, t) is >= 0 and var b ? Expression.Sum(suppliers, k => stover[k, i, b]) : 0;
        Constraint Balance(int i, int t)
        {
            var left = inventory[i, t] + Bought(i, t) - (Made(i, t) * 1000 / economics.GallonsPerTon);
            return inventory[i, (t + 1) % Months] == (1 - economics.Degradation) * left;
        }

        Model.Add(sites, Months, (i, t) => Made(i, t) <= capacity.Row(i).Sum(), "capacity (49)");
        Model.Add(suppliers, buying.Length, (k, b) => Sold(k, b) <= network.Harvest(k, buying[b]), "harvest (50)");
        Model.Add(sites, Months, Balance, "inventory (51, 52)");
    }

    /// <summary>
    /// Without these rows the relaxation builds a sliver of a large plant at every site, each fed by its nearest
    /// fields. A site without a plant has no use for stover, so they cut off no optimum. The count of plants is there
    /// to branch on.
    /// </summary>
    private void Tighten()
    {
        foreach (var (b, t) in buying.Index())
        {
            Constraint OnlyToPlants(int k, int i) => stover[k, i, b] <= network.Harvest(k, t) * built.Row(i).Sum();
            Model.Add(network.Suppliers.Count, sites, OnlyToPlants, $"stover to plants in month {t + 1}");
        }

        Model.Add(Model.FirstStage.Integer("plants", lower: 0, upper: sites) == built.Sum(), "plants");
    }

    private (string Name, Expression Cost)[] Costs()
    {
        Expression Hauled(int k, int i) => Expression.Sum(buying.Length, b => stover[k, i, b]);
        Expression Shipped(int i, int j) => Expression.Sum(Months, t => ethanol[i, j, t]);
        return
        [
            ("Capital", capital.Sum()),
            ("Operating", operating.Sum()),
            ("Biomass", Expression.Sum(suppliers, sites, (k, i) => network.StoverCost(k, i) * Hauled(k, i))),
            ("Inventory", economics.StorageCost / 1000 * inventory.Sum()),
            ("Fuel transport", Expression.Sum(sites, customers, (i, j) => network.EthanolCost(i, j) * Shipped(i, j))),
            ("External fuel", economics.ExternalPrice * external.Sum()),
        ];
    }
}
