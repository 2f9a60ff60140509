using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;
using static System.FormattableString;
using static ResearchKit.Studies.NingYou.Methods;

namespace ResearchKit.Studies.NingYou;

/// <summary>Table 4 and Figures 9, 10 and 12 to 17: what each method builds, and what it earns and spends.</summary>
internal static class DesignFigures
{
    private const string OtherLimits =
        "the markets, expansion bounds and investment budget are stand-ins, and they decide this";

    private static readonly string[] Compared = [Stochastic, Ddanro, Ddsro];

    public static ItemResult FinalCapacities(RunContext context)
    {
        var (example, published) = (new Example(1, context.Profile), new PublishedTable(4));
        var rows = (
            from method in Compared
            let plan = PlanOf(context, example, method)
            from process in Enumerable.Range(1, 3)
            select new
            {
                Method = method,
                Process = process,
                Paper = published.Value(method, $"process_{process}"),
                Ours = example.Planning.FinalCapacity(plan, process),
            }
        ).ToArray();
        var byMethod = rows.GroupBy(row => row.Method).ToArray();
        return new ItemResult(
            rows.ToDataFrame("method", "process", "paper_capacity", "capacity"),
            [
                Claim.Test(
                    "Each method makes process 2 the largest and process 3 the smallest",
                    byMethod.All(method =>
                        method.OrderBy(row => row.Ours).Select(row => row.Process).SequenceEqual([3, 1, 2])
                    ),
                    "the order of the final capacities",
                    DataOrigin.StandIn,
                    ifDiffers: OtherLimits
                ),
            ],
            Charts.Bars(
                "Process",
                "Final capacity (t/y)",
                ["1", "2", "3"],
                byMethod.Select(method => (method.Key, method.Select(row => row.Ours)))
            )
        );
    }

    public static ItemResult Case1Expansions(RunContext context)
    {
        var example = new Example(1, context.Profile);
        (string Method, Plan Plan)[] plans = [.. Compared.Select(method => (method, PlanOf(context, example, method)))];
        int[] Periods(Plan plan, int process) =>
            [
                .. example
                    .Planning.Expansion.Row(process - 1)
                    .Index()
                    .Where(at => plan[at.Item] > NetworkPlanning.Nothing)
                    .Select(at => at.Index + 1),
            ];
        string Timing(string method, Plan plan, int process) =>
            $"{method} ({string.Join(' ', Periods(plan, process))})";
        Claim ForAll(string text, int process, Func<int[], bool> holds) =>
            Claim.Test(
                text,
                plans.All(each => holds(Periods(each.Plan, process))),
                $"our periods: {string.Join(", ", plans.Select(each => Timing(each.Method, each.Plan, process)))}",
                DataOrigin.StandIn,
                ifDiffers: OtherLimits
            );
        return new ItemResult(
            Expansions(example, plans),
            [
                ForAll("All three methods expand process 1 in period 5", 1, periods => periods.Contains(5)),
                ForAll("All three methods first expand process 2 in period 2", 2, periods => periods is [2, ..]),
            ],
            [.. plans.Select(each => example.Planning.CapacityChart(each.Plan, each.Method))]
        );
    }

    public static ItemResult Case2Expansions(RunContext context, string method)
    {
        var example = new Example(2, context.Profile);
        var plan = PlanOf(context, example, method);
        var (own, ddanro) = (
            example.Planning.Processes(plan),
            example.Planning.Processes(PlanOf(context, example, Ddanro))
        );
        return new ItemResult(
            Expansions(example, [(method, plan)]),
            [
                method == Ddanro
                    ? Claim.Illustration(
                        "DDANRO's expansions",
                        DataOrigin.StandIn,
                        $"the paper's plan has 15 processes, and ours {own.Count}"
                    )
                    : Claim.Test(
                        "DDSRO's plan has more processes than DDANRO's",
                        own.Count > ddanro.Count,
                        "how many more; the paper's are 2, 6 and 11, and ours "
                            + string.Join(
                                ", ",
                                own.Except(ddanro).Select(process => $"{process}").DefaultIfEmpty("none")
                            ),
                        DataOrigin.StandIn,
                        18 - 15,
                        own.Count - ddanro.Count,
                        OtherLimits
                    ),
            ],
            example.Planning.CapacityChart(plan, method)
        );
    }

    public static ItemResult Design(RunContext context, string method)
    {
        var example = new Example(2, context.Profile);
        var (problem, plan, mean) = (
            example.Planning,
            PlanOf(context, example, method),
            example.Experiment.MeanScenario
        );
        return new ItemResult(
            problem
                .Flows(plan, mean, problem.Network.PeriodCount - 1)
                .Select(flow => new
                {
                    flow.From,
                    flow.To,
                    flow.Amount,
                })
                .ToDataFrame("from", "to", "kt_per_year"),
            [
                Claim.Illustration(
                    $"The network of the {method} plan in the last period",
                    DataOrigin.StandIn,
                    "flows are those at the data's mean"
                ),
            ],
            problem.DesignChart(plan, mean, method)
        );
    }

    /// <summary>Each plan is costed under its own criterion, so that the accounts add up to its objective.</summary>
    public static ItemResult Accounts(RunContext context, int number)
    {
        var example = new Example(number, context.Profile);
        string[] methods = [Deterministic, Ddanro, Ddsro];
        var accounts = new OrderedDictionary<string, Accounts>(
            methods.Select(method =>
            {
                var planned = PlanTrial.Of(example, method).Run(context);
                return KeyValuePair.Create(
                    method,
                    example.Planning.AccountsOf(planned.PlanOf(example), planned.Probabilities.Zip(planned.Scenarios))
                );
            })
        );
        var (share, least) = (100 * accounts.Values.Min(each => each.Purchases / each.Costs), number == 1 ? 60 : 50);
        double Invested(string method) => accounts[method].FixedInvestment + accounts[method].VariableInvestment;
        return new ItemResult(
            accounts
                .Select(each => new
                {
                    each.Key,
                    each.Value.Revenue,
                    each.Value.Purchases,
                    each.Value.Operating,
                    each.Value.VariableInvestment,
                    each.Value.FixedInvestment,
                })
                .ToDataFrame("method", "revenue", "purchases", "operating", "variable_investment", "fixed_investment"),
            [
                Claim.Test(
                    $"Purchases are more than {least}% of every method's costs",
                    share > least,
                    "the least share, in percent",
                    DataOrigin.StandIn,
                    least,
                    share
                ),
                number == 1
                    ? Claim.Test(
                        "The deterministic plan shows the highest revenue",
                        accounts.Values.All(each => each.Revenue <= accounts[Deterministic].Revenue),
                        "its revenue",
                        DataOrigin.StandIn,
                        ours: accounts[Deterministic].Revenue
                    )
                    : Claim.Test(
                        "DDANRO invests the least",
                        Invested(Ddanro) < Math.Min(Invested(Deterministic), Invested(Ddsro)),
                        Invariant($"its investment in $M, against {Invested(Deterministic):F1} ")
                            + Invariant($"(deterministic) and {Invested(Ddsro):F1} (DDSRO), where the paper has ")
                            + "338.4 and 323.1",
                        DataOrigin.StandIn,
                        142.3,
                        Invested(Ddanro)
                    ),
            ],
            example.Planning.AccountsChart(accounts.Select(each => (each.Key, each.Value)))
        );
    }

    private static Plan PlanOf(RunContext context, Example example, string method) =>
        PlanTrial.Of(example, method).Run(context).PlanOf(example);

    private static DataFrame Expansions(Example example, IEnumerable<(string Method, Plan Plan)> plans) =>
        (
            from each in plans
            from process in example.Planning.Processes(each.Plan)
            from period in Enumerable.Range(1, example.Planning.Network.PeriodCount)
            let added = each.Plan[example.Planning.Expansion[process - 1, period - 1]]
            where added > NetworkPlanning.Nothing
            select new
            {
                each.Method,
                process,
                period,
                added,
            }
        ).ToDataFrame("method", "process", "period", "expansion");
}
