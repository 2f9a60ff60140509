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
        return Charts.Sankey(
            problem.Flows(plan, scenario, network.PeriodCount - 1),
            network.Unit,
            $"{method}: flows in period {network.PeriodCount}, and capacities in brackets ({network.Unit})"
        );
    }

    /// <summary>Figures 10 and 17: revenue and costs by method.</summary>
    public static GenericChart AccountsChart(
        this NetworkPlanning problem,
        IEnumerable<(string Method, Accounts Accounts)> accounts
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Charts.Bars(
            "Account",
            $"Total over all periods ({problem.Network.MoneyUnit})",
            ["Revenue", "Purchases", "Operating", "Variable investment", "Fixed investment"],
            accounts.Select(each =>
                (
                    each.Method,
                    (IEnumerable<double>)
                        [
                            each.Accounts.Revenue,
                            each.Accounts.Purchases,
                            each.Accounts.Operating,
                            each.Accounts.VariableInvestment,
                            each.Accounts.FixedInvestment,
                        ]
                )
            )
        );
    }
}
