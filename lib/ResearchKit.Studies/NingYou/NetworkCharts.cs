using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>The paper's pictures of a plan.</summary>
public static class NetworkCharts
{
    /// <summary>Figures 9, 15 and 16: the capacity of each process that has any, by period.</summary>
    public static GenericChart CapacityChart(this NetworkPlanning problem, Plan plan, string? title = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var (network, built) = (problem.Network, problem.Processes(plan));
        double[] Capacities(int process) => [.. problem.Capacity.Row(process - 1).Select(each => plan[each])];
        var valueTitle = $"Capacity ({network.Unit})";
        return network.ProcessCount <= 5
            ? Charts.Lines(
                "Period",
                valueTitle,
                Enumerable
                    .Range(1, network.ProcessCount)
                    .Select(process => new Series($"Process {process}", Capacities(process))),
                title,
                steps: true,
                markers: true
            )
            : Charts.Heatmap(
                "Period",
                "Process",
                valueTitle,
                Enumerable.Range(1, network.PeriodCount).Select(period => $"{period}"),
                built.Select(process => $"{process}"),
                built.Select(process =>
                    Capacities(process).Select(capacity => capacity > NetworkPlanning.Nothing ? capacity : double.NaN)
                ),
                title
            );
    }

    /// <summary>
    /// Figures 12 to 14: the last period's flows in one scenario, with each process's capacity in brackets.
    /// </summary>
    public static GenericChart DesignChart(
        this NetworkPlanning problem,
        Plan plan,
        IReadOnlyList<double> scenario,
        string method
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        var network = problem.Network;
        var last = network.PeriodCount - 1;
        var title = $"{method}: flows in period {network.PeriodCount}, and capacities in brackets ({network.Unit})";
        if (!problem.IsBalanced(plan, scenario, last))
            title += ". Drawn by the printed yields, not by this model's (25)";
        return Charts.Sankey(problem.Flows(plan, scenario, last), network.Unit, title);
    }

    /// <summary>Figures 10 and 17: revenue and costs by method.</summary>
    public static GenericChart AccountsChart(
        this NetworkPlanning problem,
        IEnumerable<(string Method, Accounts Accounts)> accounts
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        (string Method, Accounts Accounts)[] all = [.. accounts];
        List<(string Name, Func<Accounts, double> Amount)> lines =
        [
            ("Revenue", each => each.Revenue),
            ("Purchases", each => each.Purchases),
            ("Operating", each => each.Operating),
            ("Variable investment", each => each.VariableInvestment),
            ("Fixed investment", each => each.FixedInvestment),
        ];
        if (all.Any(each => Math.Abs(each.Accounts.Other) > NetworkPlanning.Nothing))
            lines.Add(("Other costs", each => each.Other));
        return Charts.Bars(
            "Account",
            $"Total over all periods ({problem.Network.MoneyUnit})",
            lines.Select(line => line.Name),
            all.Select(each => (each.Method, lines.Select(line => line.Amount(each.Accounts))))
        );
    }
}
