namespace ResearchKit.Studies.NingYou;

/// <summary>The paper's ledger items.</summary>
internal static class NingYouStudy
{
    public static Study Study { get; } =
        new(
            "ning-you",
            "Ning and You, Data-Driven Stochastic Robust Optimization",
            [
                new("table-1", "Five methods on the motivating example", context => MethodTables.Run(context, 0)),
                new("table-2", "Their simulated costs", context => SimulationItems.Table(context, 0)),
                new("table-3", "Five methods on case study 1", context => MethodTables.Run(context, 1)),
                new("table-4", "Final capacities in case study 1", DesignFigures.FinalCapacities),
                new("table-5", "Four methods on case study 2", context => MethodTables.Run(context, 2)),
                new("table-6", "Their simulated net present values", context => SimulationItems.Table(context, 2)),
                new("figure-1", "Labelled data", SetFigures.Data),
                new("figure-2", "Learned sets by class", SetFigures.MotivatingSets),
                new("figure-3", "Simulated costs", context => SimulationItems.Figure(context, 0)),
                new("figure-7", "Demand sets", context => SetFigures.MarketSets(context, isSupply: false)),
                new("figure-8", "Supply sets", context => SetFigures.MarketSets(context, isSupply: true)),
                new("figure-9", "Expansions in case study 1", DesignFigures.Case1Expansions),
                new("figure-10", "Revenue and costs in case study 1", context => DesignFigures.Accounts(context, 1)),
                new("figure-12", "Deterministic network design", context =>
                    DesignFigures.Design(context, Methods.Deterministic)
                ),
                new("figure-13", "DDANRO network design", context => DesignFigures.Design(context, Methods.Ddanro)),
                new("figure-14", "DDSRO network design", context => DesignFigures.Design(context, Methods.Ddsro)),
                new("figure-15", "DDANRO expansions", context =>
                    DesignFigures.Case2Expansions(context, Methods.Ddanro)
                ),
                new("figure-16", "DDSRO expansions", context => DesignFigures.Case2Expansions(context, Methods.Ddsro)),
                new("figure-17", "Revenue and costs in case study 2", context => DesignFigures.Accounts(context, 2)),
                new("figure-18", "Simulated net present values", context => SimulationItems.Figure(context, 2)),
                new("figure-19", "Convergence of the bounds", AlgorithmFigures.Convergence),
                new("figure-20", "Value by supply and demand budget", AlgorithmFigures.Budgets),
            ]
        );
}
