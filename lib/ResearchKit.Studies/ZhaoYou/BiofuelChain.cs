namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// The supply chain (45) to (55). Ethanol is in million gallons, stover in thousand tons, capacity in million gallons a
/// month and cost in million dollars a year. A scenario is <see cref="IllinoisNetwork.Demand"/>.
/// </summary>
public sealed class BiofuelChain
{
    private const int Months = IllinoisNetwork.Months;

    private readonly IllinoisNetwork network;
    private readonly VariableArray capacity,
        ethanol,
        inventory,
        external;
    private readonly (string Name, Expression Cost)[] costs;

    /// <summary>Your own model of the chain, with the variables from which its outcomes are read.</summary>
    /// <param name="network">The counties and costs.</param>
    /// <param name="model">The model, which minimises cost.</param>
    /// <param name="capacity">CA, by site and level.</param>
    /// <param name="ethanol">X, by site, customer and month.</param>
    /// <param name="inventory">I, by site and month.</param>
    /// <param name="external">L, by customer and month.</param>
    /// <param name="costs">The terms of the objective. What they leave out is reported as "Other".</param>
    public BiofuelChain(
        IllinoisNetwork network,
        TwoStageModel model,
        VariableArray capacity,
        VariableArray ethanol,
        VariableArray inventory,
        VariableArray external,
        IEnumerable<(string Name, Expression Cost)> costs
    )
    {
        this.network = Guard.NotNull(network);
        Model = Guard.NotNull(model);
        if (model.Objective is null || model.IsMaximization)
            throw new ArgumentException("The chain's model must minimise a cost. Call Minimize first.", nameof(model));

        var (sites, customers) = (network.Sites.Count, network.Customers.Count);
        var levels = Math.Max(1, Guard.NotNull(capacity).Count / sites);
        this.capacity = Shaped(capacity, (sites, levels), nameof(capacity));
        this.ethanol = Shaped(ethanol, (sites, customers, Months), nameof(ethanol));
        this.inventory = Shaped(inventory, (sites, Months), nameof(inventory));
        this.external = Shaped(external, (customers, Months), nameof(external));
        this.costs = [.. Guard.NotNull(costs)];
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
    public TwoStageModel Model { get; }

    /// <summary>Whether the model is the library's, whose first stage <see cref="Build"/> knows.</summary>
    internal bool IsOurs { get; init; }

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
        var formulation = new ChainFormulation(network, operationsAdapt: false, asPublished);
        var rows =
            from j in Enumerable.Range(0, network.Customers.Count)
            from t in Enumerable.Range(0, Months)
            select formulation.MeetsDemand(j, t);
        formulation.Model.AddChance(rows, risk, ambiguity, "demand (53)");
        return formulation.Chain;
    }

    /// <summary>
    /// The plants come first, and the operations follow the year's demand. With one scenario it is the deterministic
    /// model.
    /// </summary>
    public static BiofuelChain TwoStage(IllinoisNetwork network)
    {
        var formulation = new ChainFormulation(network, operationsAdapt: true, asPublished: false);
        formulation.Model.Add(network.Customers.Count, Months, formulation.MeetsDemand, "demand");
        return formulation.Chain;
    }

    /// <summary>
    /// The best plants of the two-stage model for equally likely scenarios, to 0.1%. The extensive form suits a few;
    /// Benders cuts say little about a site that is closed.
    /// </summary>
    public Solution SolveFor(
        IReadOnlyList<double[]> scenarios,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    ) => SolveExtensiveForm(scenarios, Options.SampleAverage with { TimeLimit = timeLimit }, cancellationToken);

    /// <summary>
    /// The plan of the two-stage model that builds the given capacities, in million gallons a year, to be tried in any
    /// scenario.
    /// </summary>
    public Plan Build(IReadOnlyList<double> capacities)
    {
        const double Slack = 1e-4;
        var (economics, ends) = (network.Economics, network.Economics.CapacityLevels);
        if (!IsOurs)
            throw new InvalidOperationException(
                "Capacities alone do not fix the first stage of your own model. Give its plan to CaseStudy.Simulate."
            );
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
    ) => Operate(Build(capacities), years, cancellationToken);

    internal Solution SolveExtensiveForm(
        IReadOnlyList<double[]> scenarios,
        SampleAverageOptions milp,
        CancellationToken cancellationToken
    )
    {
        var options = new SolveOptions
        {
            Algorithm = Algorithm.ExtensiveForm,
            Solver = milp.Solver,
            RelativeGap = milp.RelativeGap,
            TimeLimit = milp.TimeLimit,
        };
        return Model.Solve(Criterion.Expectation(scenarios), options, cancellationToken);
    }

    /// <summary>The plan whose first-stage variables have the values of their namesakes in another model's.</summary>
    internal Plan Adopt(Plan design)
    {
        double[] ValuesOf(VariableArray wanted) =>
            design.Model.FirstStage.Variables.FirstOrDefault(given => given.Name == wanted.Name) is { } namesake
            && namesake.Count == wanted.Count
                ? design[namesake]
                : throw new ArgumentException(
                    $"The design has no first-stage variable {wanted.Name} with {Words.Count(wanted.Count, "value")}, "
                        + "which the two-stage model needs. Solve again on the same network and plants.",
                    nameof(design)
                );
        return Model.CreatePlan([.. Model.FirstStage.Variables.SelectMany(ValuesOf)]);
    }

    internal ChainOutcome[] Operate(Plan plan, IReadOnlyList<double[]> years, CancellationToken cancellationToken)
    {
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

    private static VariableArray Shaped(VariableArray variables, Shape expected, string name) =>
        Guard.NotNull(variables, name).Shape.Lengths.SequenceEqual(expected.Lengths)
            ? variables
            : throw new ArgumentException(
                $"{variables.Name} has the shape {variables.Shape}, but the network needs {expected}.",
                name
            );

    private List<CostItem> Costs(Func<Expression, double> value)
    {
        List<CostItem> items = [.. costs.Select(part => new CostItem(part.Name, value(part.Cost)))];
        var total = value(Model.Objective!);
        var unnamed = total - items.Sum(item => item.Cost);
        if (Math.Abs(unnamed) > 1e-9 * Math.Abs(total))
            items.Add(new CostItem("Other", unnamed));
        return items;
    }

    private ChainOutcome Read(Func<Expression, double> value)
    {
        var (sites, months) = (Enumerable.Range(0, network.Sites.Count), Enumerable.Range(0, Months));
        return new ChainOutcome(
            [.. sites.Select(i => Months * value(capacity.Row(i).Sum()))],
            Costs(value),
            [.. months.Select(t => value(inventory.Column(t).Sum()))],
            [.. months.Select(t => sites.Sum(i => value(Production(i, t))))],
            [.. sites.Select(i => network.Customers.Select((_, j) => value(Flow(i, j))).ToArray())],
            value(external.Sum())
        );
    }

    private Expression Production(int site, int month) =>
        Expression.Sum(network.Customers.Count, j => ethanol[site, j, month]);

    private Expression Flow(int site, int customer) => Expression.Sum(Months, t => ethanol[site, customer, t]);
}
