namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The paper's ledger items.</summary>
internal static class ZhaoYouStudy
{
    public static Study Study { get; } =
        new(
            "zhao-you",
            "Zhao and You, Distributionally Robust Chance Constrained Programming with Generative Adversarial "
                + "Networks (GANs)",
            [
                new("figure-4", "The true mixture", MissingDataItems.Mixture),
                new("figure-5", "KDE and GAN with missing data", MissingDataItems.Refilling),
                new("figure-6", "Training from two starts and the resulting optima", TwoStartsItem.Run),
                Chain(7, "Three supply chain designs", DesignItem.Run),
                Chain(8, "Cost breakdown", OperationItems.Costs),
                Chain(9, "Biofuel flows", OperationItems.Flows),
                Chain(10, "Inventory and production", OperationItems.Profiles),
                Chain(11, "Simulated costs", SimulationItems.Costs),
                Chain(12, "External supply", SimulationItems.ExternalSupply),
            ]
        );

    private static StudyItem Chain(int number, string shows, Func<ChainRun, ItemResult> report) =>
        new($"figure-{number}", shows, context => report(ChainRun.Of(context, IllinoisNetwork.Load(context.Profile))));
}
