namespace ResearchKit.Workbench.Tests;

#region docs/extending.md
internal static class FarmerStudy
{
    public static Study Study { get; } =
        new(
            "birge-louveaux",
            "Birge and Louveaux, Introduction to Stochastic Programming",
            [new("farmer", "The value of information", Run)]
        );

    private static ItemResult Run(RunContext context)
    {
        var model = new TwoStageModel();
        var (acres, crop) = (model.FirstStage.Continuous("acres", 3), model.Uncertain("yield", 3));
        var (buy, sell) = (model.Recourse.Continuous("buy", 2), model.Recourse.Continuous("sell", 4));
        model.Add(acres.Sum() <= 500);
        model.Add(2, i => crop[i] * acres[i] + buy[i] - sell[i] >= (i == 0 ? 200 : 240));
        model.Add(sell[2] + sell[3] <= crop[2] * acres[2]);
        model.Add(sell[2] <= 6000);
        model.Maximize(sell.Dot([170.0, 150, 36, 10]) - buy.Dot([238.0, 210]) - acres.Dot([150.0, 230, 260]));

        var value = model.ValueOfInformation(
            [
                [3, 3.6, 24],
                [2.5, 3, 20],
                [2, 2.4, 16],
            ],
            cancellationToken: context.Cancellation
        );
        var rows = new[]
        {
            new
            {
                name = "VSS",
                published = 1150.0,
                ours = value.OfStochasticSolution,
            },
            new
            {
                name = "EVPI",
                published = 7016.0,
                ours = value.OfPerfectInformation,
            },
        };
        return new ItemResult(
            rows.ToDataFrame(),
            [
                .. rows.Select(row =>
                    Claim.Number(row.name, row.published, row.ours, new(Absolute: 0.5), DataOrigin.Published)
                ),
            ]
        );
    }
}
#endregion
