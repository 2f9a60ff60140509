namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// The supply chain (45) to (55). Ethanol is in million gallons, stover in thousand tons, capacity in million gallons a
/// month and cost in million dollars a year. A scenario is <see cref="IllinoisNetwork.Demand"/>.
/// </summary>
public sealed class BiofuelChain
{
    private const int Months = IllinoisNetwork.Months,
        October = 9,
        November = 10;

    private readonly IllinoisNetwork network;
    private readonly VariableArray capacity,
        ethanol,
        inventory,
        external;
    private readonly Func<int, int, Constraint> meetsDemand;
    private readonly (string Name, Expression Cost)[] costs;

    private BiofuelChain(IllinoisNetwork network, bool operationsAdapt, bool asPublished)
    {
        this.network = Guard.NotNull(network);
        var (economics, operations) = (network.Economics, operationsAdapt ? Model.Recourse : Model.FirstStage);
        var (sites, customers, suppliers, levels) = (
            network.Sites.Count,
            network.Customers.Count,
            network.Suppliers.Count + 1,
            economics.CapacityLevels.Count - 1
        );
        double[] pm = [.. economics.CapacityLevels.Select(yearly => yearly / Months)],
            cm = [.. economics.CapacityLevels.Select(economics.CapitalCost)];

        var built = Model.FirstStage.Binary("Y", (sites, levels));
        capacity = Model.FirstStage.Continuous("CA", (sites, levels));
        var capital = Model.FirstStage.Continuous("CF", sites);
        var operating = Model.FirstStage.Continuous("CO", sites);
        ethanol = operations.Continuous("X", (sites, customers, Months));
        int[] buying = asPublished ? [.. Enumerable.Range(0, Months)] : [October, November];
        var stover = operations.Continuous("Z", (suppliers, sites, buying.Length));
        inventory = operations.Continuous("I", (sites, Months));
        external = operations.Continuous("L", (customers, Months));
        var demand = Model.Uncertain("d", (customers, Months));

        Model.Add(sites, i => built.Row(i).Sum() <= 1, "one level (45)");
        Model.Add(
            sites,
            i =>
                capital[i]
                == Expression.Sum(levels, r =>
                    (cm[r] * built[i, r])
                    + ((capacity[i, r] - (pm[r] * built[i, r])) * (cm[r + 1] - cm[r]) / (pm[r + 1] - pm[r]))
                ),
            "capital (46)"
        );
        Model.Add(sites, levels, (i, r) => capacity[i, r] >= pm[r] * built[i, r], "level from (47)");
        Model.Add(sites, levels, (i, r) => capacity[i, r] <= pm[r + 1] * built[i, r], "level to (47)");
        Model.Add(
            sites,
            i => operating[i] == economics.OperatingCost * Months * capacity.Row(i).Sum(),
            "operating (48)"
        );
        Model.Add(sites, Months, (i, t) => Production(i, t) <= capacity.Row(i).Sum(), "capacity (49)");
        Model.Add(
            suppliers,
            buying.Length,
            (k, b) => Expression.Sum(sites, i => stover[k, i, b]) <= Harvest(k, buying[b]),
            "harvest (50)"
        );
        Expression Bought(int i, int t) =>
            Array.IndexOf(buying, t) is >= 0 and var b ? Expression.Sum(suppliers, k => stover[k, i, b]) : 0;
        Model.Add(
            sites,
            Months,
            (i, t) =>
                inventory[i, (t + 1) % Months]
                == (1 - economics.Degradation)
                    * (inventory[i, t] + Bought(i, t) - (Production(i, t) * 1000 / economics.GallonsPerTon)),
            "inventory (51, 52)"
        );
        meetsDemand = (j, t) => Expression.Sum(sites, i => ethanol[i, j, t]) + external[j, t] >= demand[j, t];
        if (!asPublished)
            Tighten(built, stover, buying);

        costs =
        [
            ("Capital", capital.Sum()),
            ("Operating", operating.Sum()),
            (
                "Biomass",
                Expression.Sum(suppliers, sites, (k, i) =>
                    StoverCost(k, i) * Expression.Sum(buying.Length, b => stover[k, i, b])
                )
            ),
            ("Inventory", economics.StorageCost / 1000 * inventory.Sum()),
            ("Fuel transport", Expression.Sum(sites, customers, (i, j) => EthanolCost(i, j) * Flow(i, j))),
            ("External fuel", economics.ExternalPrice * external.Sum()),
        ];
        Model.Minimize(costs.Select(part => part.Cost).Sum());
    }

    /// <summary>
    /// The procedure's settings: the paper's 50 samples and 0.1% MILP gap, solved by warm branching. Plans from so few
    /// samples are far too risky, so the candidates have 400.
    /// </summary>
    public static ChanceOptions Options { get; } =
        new()
        {
            Samples = 50,
            CandidateSamples = 400,
            CandidateRiskRatio = 0.3,
            RoundLimit = 1,
            SampleAverage = new SampleAverageOptions { RelativeGap = 1e-3, Solver = Solver.WarmBranching },
        };

    /// <summary>The model.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>
    /// (P6): everything is planned ahead, and meets every demand of the year with probability 1 −
    /// <paramref name="risk"/>.
    /// </summary>
    /// <param name="network">The counties and costs.</param>
    /// <param name="risk">α; the paper's is 0.1.</param>
    /// <param name="ambiguity">(54); the paper's is the variation distance with radius 0.1.</param>
    /// <param name="asPublished">
    /// Whether to keep the purchases of months without a harvest, and leave out the rows that tighten the relaxation.
    /// The optimum is the same.
    /// </param>
    public static BiofuelChain ChanceConstrained(
        IllinoisNetwork network,
        double risk,
        DivergenceBall? ambiguity,
        bool asPublished = false
    )
    {
        var chain = new BiofuelChain(network, operationsAdapt: false, asPublished);
        chain.Model.AddChance(
            Enumerable
                .Range(0, network.Customers.Count * Months)
                .Select(at => chain.meetsDemand(at / Months, at % Months)),
            risk,
            ambiguity,
            "demand (53)"
        );
        return chain;
    }

    /// <summary>
    /// The plants come first, and the operations follow the year's demand. With one scenario it is the deterministic
    /// model.
    /// </summary>
    public static BiofuelChain TwoStage(IllinoisNetwork network)
    {
        var chain = new BiofuelChain(network, operationsAdapt: true, asPublished: false);
        chain.Model.Add(network.Customers.Count, Months, chain.meetsDemand, "demand");
        return chain;
    }

    /// <summary>
    /// The best plants of the two-stage model for equally likely scenarios, to 0.1%. The extensive form suits a few;
    /// Benders cuts say little about a site that is closed.
    /// </summary>
    public Solution SolveFor(
        IReadOnlyList<double[]> scenarios,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    ) =>
        Model.Solve(
            Criterion.Expectation(scenarios),
            new SolveOptions
            {
                Algorithm = Algorithm.ExtensiveForm,
                Solver = Options.SampleAverage.Solver,
                RelativeGap = Options.SampleAverage.RelativeGap,
                TimeLimit = timeLimit,
            },
            cancellationToken
        );

    /// <summary>
    /// The plan of the two-stage model that builds the given capacities, in million gallons a year, to be tried in any
    /// scenario.
    /// </summary>
    public Plan Build(IReadOnlyList<double> capacities)
    {
        const double Slack = 1e-4;
        var (economics, ends) = (network.Economics, network.Economics.CapacityLevels);
        if (Model.ChanceConstraints.Count > 0)
            throw new InvalidOperationException(
                "A plan of the chance-constrained model holds its operations too. "
                    + "Build the plants on BiofuelChain.TwoStage."
            );
        if (
            capacities?.Count != network.Sites.Count
            || !capacities.All(size => Math.Abs(size) < Slack || (size >= ends[0] - Slack && size <= ends[^1] + Slack))
        )
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"Give {network.Sites.Count} capacities, each 0 or from {ends[0]} to {ends[^1]}."
                ),
                nameof(capacities)
            );

        var levels = Enumerable.Range(0, ends.Count - 1).ToArray();
        double[] sizes = [.. capacities.Select(size => size < Slack ? 0 : Math.Clamp(size, ends[0], ends[^1]))];
        int Level(double size) => size == 0 ? -1 : levels.First(r => size <= ends[r + 1]);
        double Capital(double size) =>
            Level(size) is >= 0 and var r
                ? double.Lerp(
                    economics.CapitalCost(ends[r]),
                    economics.CapitalCost(ends[r + 1]),
                    (size - ends[r]) / (ends[r + 1] - ends[r])
                )
                : 0;
        return Model.CreatePlan([
            .. sizes.SelectMany(_ => levels, (size, r) => Level(size) == r ? 1.0 : 0),
            .. sizes.SelectMany(_ => levels, (size, r) => Level(size) == r ? size / Months : 0),
            .. sizes.Select(Capital),
            .. sizes.Select(size => economics.OperatingCost * size),
            sizes.Count(size => size > 0),
        ]);
    }

    /// <summary>What a plan of the chance-constrained model does.</summary>
    public ChainOutcome Outcome(Plan plan) => Read(expression => plan[expression]);

    /// <summary>What a plan of the two-stage model does on average in equally likely scenarios.</summary>
    public ChainOutcome Outcome(Plan plan, IReadOnlyList<double[]> scenarios)
    {
        var recourses = Array.ConvertAll(Guard.Vectors(scenarios, nameof(scenarios)), scenario =>
            Guard.NotNull(plan).Recourse(scenario)
        );
        return Read(expression => recourses.Average(recourse => recourse[expression]));
    }

    /// <summary>
    /// Figure 11's simulation: the given plants of the two-stage model, run at least cost in each year of monthly
    /// totals.
    /// </summary>
    public ChainOutcome[] Simulate(
        IReadOnlyList<double> capacities,
        IReadOnlyList<double[]> years,
        CancellationToken cancellationToken = default
    )
    {
        var plan = Build(capacities);
        var outcomes = Guard
            .Vectors(years, nameof(years))
            .Distinct(ScenarioComparer.Instance)
            .ToDictionary(
                year => year,
                year =>
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    return Outcome(plan, [network.Demand(year)]);
                },
                ScenarioComparer.Instance
            );
        return [.. years.Select(year => outcomes[year])];
    }

    /// <summary>
    /// Without these rows the relaxation builds a sliver of a large plant at every site, each fed by its nearest
    /// fields. A site without a plant has no use for stover, so they cut off no optimum. The count of plants is there
    /// to branch on.
    /// </summary>
    private void Tighten(VariableArray built, VariableArray stover, int[] buying)
    {
        foreach (var (b, t) in buying.Index())
            Model.Add(
                network.Suppliers.Count,
                network.Sites.Count,
                (k, i) => stover[k, i, b] <= Harvest(k, t) * built.Row(i).Sum(),
                $"stover to plants in month {t + 1}"
            );
        Model.Add(Model.FirstStage.Integer("plants", lower: 0, upper: network.Sites.Count) == built.Sum(), "plants");
    }

    private ChainOutcome Read(Func<Expression, double> value)
    {
        var (sites, months) = (Enumerable.Range(0, network.Sites.Count), Enumerable.Range(0, Months));
        return new ChainOutcome(
            [.. sites.Select(i => Months * value(capacity.Row(i).Sum()))],
            [.. costs.Select(part => new CostItem(part.Name, value(part.Cost)))],
            [.. months.Select(t => value(inventory.Column(t).Sum()))],
            [.. months.Select(t => sites.Sum(i => value(Production(i, t))))],
            [.. sites.Select(i => network.Customers.Select((_, j) => value(Flow(i, j))).ToArray())],
            value(external.Sum())
        );
    }

    private Expression Production(int site, int month) =>
        Expression.Sum(network.Customers.Count, j => ethanol[site, j, month]);

    private Expression Flow(int site, int customer) => Expression.Sum(Months, t => ethanol[site, customer, t]);

    /// <summary>
    /// bm: half of a year's stover in each harvest month. The last supplier, out of state, has as much as all Illinois.
    /// </summary>
    private double Harvest(int supplier, int month) =>
        month is not (October or November) ? 0
        : supplier < network.Suppliers.Count ? network.Stover(network.Suppliers[supplier]) / 2
        : County.All.Sum(network.Stover) / 2;

    /// <summary>a: purchase and freight.</summary>
    private double StoverCost(int supplier, int site) =>
        (
            network.Economics.StoverPrice
            + (
                network.Economics.StoverFreight
                * (
                    supplier < network.Suppliers.Count
                        ? Road(network.Suppliers[supplier], site)
                        : network.Economics.OutOfStateDistance
                )
            )
        ) / 1000;

    /// <summary>c.</summary>
    private double EthanolCost(int site, int customer) =>
        network.Economics.EthanolHandling
        + (network.Economics.EthanolFreight * Road(network.Customers[customer], site));

    private double Road(County county, int site) =>
        network.Economics.Tortuosity * county.DistanceTo(network.Sites[site]);
}
