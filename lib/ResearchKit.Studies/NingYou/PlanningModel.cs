namespace ResearchKit.Studies.NingYou;

/// <summary>States (19) to (30). A test holds it equal to the model in the notebooks' cells.</summary>
internal static class PlanningModel
{
    public static TwoStageModel Of(ProcessNetwork network)
    {
        var model = new TwoStageModel();
        var (capacity, investment) = AddExpansions(model, network);
        var (revenue, runningCosts) = AddOperations(model, network, capacity);
        model.Maximize(revenue - investment - runningCosts);
        return model;
    }

    /// <summary>The left side of (25): what is bought or made of a chemical, less what is used or sold.</summary>
    public static Expression Surplus(
        ProcessNetwork network,
        VariableArray level,
        VariableArray purchase,
        VariableArray sale,
        int chemical,
        int period
    )
    {
        Expression Traded(VariableArray amounts, IReadOnlyList<int> chemicals) =>
            Expression.Sum(chemicals.Count, row => chemicals[row] == chemical ? amounts[row, period] : 0);
        var made = Expression.Sum(network.ProcessCount, i => network.Yield[i][chemical] * level[i, period]);
        return Traded(purchase, network.Feedstocks) + made - Traded(sale, network.Products);
    }

    private static (VariableArray Capacity, Expression Investment) AddExpansions(
        TwoStageModel model,
        ProcessNetwork network
    )
    {
        var (processes, periods) = (network.ProcessCount, network.PeriodCount);
        var expands = model.FirstStage.Binary("Y", (processes, periods));
        var expansion = model.FirstStage.Continuous("QE", (processes, periods));
        var capacity = model.FirstStage.Continuous("Q", (processes, periods));
        Expression Before(int i, int t) => t == 0 ? network.InitialCapacity[i] : capacity[i, t - 1];
        Expression Invested(int t) =>
            Expression.Sum(processes, i =>
                (network.VariableCost[i][t] * expansion[i, t]) + (network.FixedCost[i][t] * expands[i, t])
            );

        model.Add(
            processes,
            periods,
            (i, t) => expansion[i, t] >= network.LeastExpansion * expands[i, t],
            "(20) least expansion"
        );
        model.Add(
            processes,
            periods,
            (i, t) => expansion[i, t] <= network.MostExpansion * expands[i, t],
            "(20) most expansion"
        );
        model.Add(processes, periods, (i, t) => capacity[i, t] == Before(i, t) + expansion[i, t], "(21) capacity");
        model.Add(processes, i => expands.Row(i).Sum() <= network.MostExpansions, "(22) expansions");
        model.Add(periods, t => Invested(t) <= network.InvestmentBudget, "(23) budget");
        int[] existing = [.. Enumerable.Range(0, processes).Where(i => network.InitialCapacity[i] > 0)];
        if (existing.Length > 0)
            model.Add(existing.Select(i => expands[i, 0]).Sum() <= 0, "existing processes wait a period");

        var fixedInvestment = expands.Dot(ByPeriod(network.FixedCost, periods));
        var variableInvestment = expansion.Dot(ByPeriod(network.VariableCost, periods));
        return (capacity, fixedInvestment + variableInvestment);
    }

    private static (Expression Revenue, Expression Costs) AddOperations(
        TwoStageModel model,
        ProcessNetwork network,
        VariableArray capacity
    )
    {
        var (processes, periods) = (network.ProcessCount, network.PeriodCount);
        var (feedstocks, products) = (network.Feedstocks, network.Products);
        var supply = model.Uncertain("su", feedstocks.Count);
        var demand = model.Uncertain("du", products.Count);
        var level = model.Recourse.Continuous("W", (processes, periods));
        var purchase = model.Recourse.Continuous("P", (feedstocks.Count, periods));
        var sale = model.Recourse.Continuous("SA", (products.Count, periods));

        model.Add(processes, periods, (i, t) => level[i, t] <= capacity[i, t], "(24) level");
        model.Add(
            network.Chemicals.Count,
            periods,
            (j, t) => Surplus(network, level, purchase, sale, j, t) == 0,
            "(25) balance"
        );
        model.Add(feedstocks.Count, periods, (f, t) => purchase[f, t] <= supply[f], "(26) supply");
        model.Add(products.Count, periods, (p, t) => sale[p, t] <= demand[p], "(27) demand");

        var revenue = sale.Dot(ByPeriod(products.Select(j => network.SalePrice[j]), periods));
        var operating = level.Dot(ByPeriod(network.OperatingCost, periods));
        var purchases = purchase.Dot(ByPeriod(feedstocks.Select(j => network.PurchasePrice[j]), periods));
        return (revenue, operating + purchases);
    }

    private static IEnumerable<double> ByPeriod(IEnumerable<IReadOnlyList<double>> rows, int periods) =>
        rows.SelectMany(row => row.Take(periods));
}
