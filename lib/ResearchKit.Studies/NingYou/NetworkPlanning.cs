namespace ResearchKit.Studies.NingYou;

/// <summary>
/// The planning model (19) to (30). One supply for each feedstock and one demand for each product hold in all periods,
/// as the paper's counts of binaries imply.
/// </summary>
public sealed class NetworkPlanning
{
    /// <summary>A capacity or a flow up to this is a solver's rounding error.</summary>
    internal const double Nothing = 1e-6;

    private readonly VariableArray level;
    private readonly VariableArray purchase;
    private readonly VariableArray sale;
    private readonly Expression fixedInvestment;
    private readonly Expression variableInvestment;
    private readonly Expression operating;
    private readonly Expression purchases;
    private readonly Expression revenue;

    /// <summary>States the model.</summary>
    public NetworkPlanning(ProcessNetwork network)
    {
        ArgumentNullException.ThrowIfNull(network);
        Network = network;
        var (processes, periods, feedstocks, products) = (
            network.ProcessCount,
            network.PeriodCount,
            network.Feedstocks,
            network.Products
        );
        var expands = Model.FirstStage.Binary("Y", (processes, periods));
        Expansion = Model.FirstStage.Continuous("QE", (processes, periods));
        Capacity = Model.FirstStage.Continuous("Q", (processes, periods));
        var (supply, demand) = (Model.Uncertain("su", feedstocks.Count), Model.Uncertain("du", products.Count));
        level = Model.Recourse.Continuous("W", (processes, periods));
        purchase = Model.Recourse.Continuous("P", (feedstocks.Count, periods));
        sale = Model.Recourse.Continuous("SA", (products.Count, periods));

        Model.Add(
            processes,
            periods,
            (i, t) => Expansion[i, t] >= network.LeastExpansion * expands[i, t],
            "(20) least expansion"
        );
        Model.Add(
            processes,
            periods,
            (i, t) => Expansion[i, t] <= network.MostExpansion * expands[i, t],
            "(20) most expansion"
        );
        Model.Add(
            processes,
            periods,
            (i, t) =>
                Capacity[i, t]
                == (t == 0 ? (Expression)network.InitialCapacity[i] : Capacity[i, t - 1]) + Expansion[i, t],
            "(21) capacity"
        );
        Model.Add(processes, i => expands.Row(i).Sum() <= network.MostExpansions, "(22) expansions");
        Model.Add(
            periods,
            t =>
                Expression.Sum(processes, i =>
                    (network.VariableCost[i][t] * Expansion[i, t]) + (network.FixedCost[i][t] * expands[i, t])
                ) <= network.InvestmentBudget,
            "(23) budget"
        );
        if (network.InitialCapacity.Any(capacity => capacity > 0))
            Model.Add(
                Expression.Sum(processes, i => network.InitialCapacity[i] > 0 ? expands[i, 0] : 0) <= 0,
                "existing processes wait a period"
            );
        Model.Add(processes, periods, (i, t) => level[i, t] <= Capacity[i, t], "(24) level");
        Model.Add(
            network.Chemicals.Count,
            periods,
            (j, t) =>
                Traded(purchase, feedstocks, j, t) + Expression.Sum(processes, i => network.Yield[i][j] * level[i, t])
                == Traded(sale, products, j, t),
            "(25) balance"
        );
        Model.Add(feedstocks.Count, periods, (f, t) => purchase[f, t] <= supply[f], "(26) supply");
        Model.Add(products.Count, periods, (p, t) => sale[p, t] <= demand[p], "(27) demand");

        IEnumerable<double> ByPeriod(IEnumerable<double[]> rows) => rows.SelectMany(row => row.Take(periods));
        fixedInvestment = expands.Dot(ByPeriod(network.FixedCost));
        variableInvestment = Expansion.Dot(ByPeriod(network.VariableCost));
        operating = level.Dot(ByPeriod(network.OperatingCost));
        purchases = purchase.Dot(ByPeriod(feedstocks.Select(j => network.PurchasePrice[j])));
        revenue = sale.Dot(ByPeriod(products.Select(j => network.SalePrice[j])));
        Model.Maximize(revenue - fixedInvestment - variableInvestment - operating - purchases);
    }

    /// <summary>The case study.</summary>
    public ProcessNetwork Network { get; }

    /// <summary>The model, which maximises the net present value.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>QE, by process and period.</summary>
    public VariableArray Expansion { get; }

    /// <summary>Q, by process and period.</summary>
    public VariableArray Capacity { get; }

    /// <summary>The processes that have any capacity in the end, counted from 1.</summary>
    internal IReadOnlyList<int> Processes(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return
        [
            .. Enumerable
                .Range(1, Network.ProcessCount)
                .Where(process => plan[Capacity[process - 1, Network.PeriodCount - 1]] > Nothing),
        ];
    }

    /// <summary>The terms of (19) for a plan, in the mean over weighted scenarios such as its worst case.</summary>
    public Accounts AccountsOf(Plan plan, IEnumerable<(double Probability, double[] Scenario)> scenarios)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var outcomes = scenarios.Select(each => (each.Probability, Recourse: plan.Recourse(each.Scenario))).ToArray();
        double Mean(Expression term) => outcomes.Sum(each => each.Probability * each.Recourse[term]);
        return new Accounts(
            Mean(revenue),
            plan[fixedInvestment],
            plan[variableInvestment],
            Mean(operating),
            Mean(purchases)
        );
    }

    /// <summary>
    /// The flows between chemicals and processes in one period, counted from 0, of one scenario. A process is named
    /// with its capacity, and one that is idle has no flow.
    /// </summary>
    public IReadOnlyList<(string From, string To, double Amount)> Flows(
        Plan plan,
        IReadOnlyList<double> scenario,
        int period
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var recourse = plan.Recourse(scenario);
        return
        [
            .. from i in Enumerable.Range(0, Network.ProcessCount)
            let running = recourse[level[i, period]]
            where running > Nothing
            let process = FormattableString.Invariant($"Process {i + 1} ({plan[Capacity[i, period]]:F0})")
            from j in Enumerable.Range(0, Network.Chemicals.Count)
            let made = Network.Yield[i][j] * running
            where made != 0
            select made > 0 ? (process, Network.Chemicals[j], made) : (Network.Chemicals[j], process, -made),
        ];
    }

    private static Expression Traded(VariableArray amounts, IReadOnlyList<int> chemicals, int chemical, int period) =>
        Expression.Sum(chemicals.Count, row => chemicals[row] == chemical ? amounts[row, period] : 0);
}
