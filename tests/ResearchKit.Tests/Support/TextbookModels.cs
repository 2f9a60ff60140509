namespace ResearchKit.Tests;

/// <summary>Zeng and Zhao (2013), without the row that would make the recourse always feasible.</summary>
internal sealed class LocationModel
{
    public LocationModel(double capacity = 800)
    {
        double[][] shipping =
        [
            [22, 33, 24],
            [33, 23, 30],
            [20, 25, 27],
        ];
        Open = Model.FirstStage.Binary("open", 3);
        Size = Model.FirstStage.Continuous("size", 3);
        Ship = Model.Recourse.Continuous("ship", (3, 3));
        Demand = Model.Uncertain("demand", 3);
        Model.Add(3, i => Size[i] <= capacity * Open[i], "build");
        Model.Add(3, i => Ship.Row(i).Sum() <= Size[i], "supply");
        Model.Add(3, j => Ship.Column(j).Sum() >= Demand[j], "serve");
        Model.Minimize(
            Open.Dot([400.0, 414, 326])
                + Size.Dot([18.0, 25, 20])
                + Expression.Sum(3, 3, (i, j) => shipping[i][j] * Ship[i, j])
        );
    }

    public static double[] Nominal => [206, 274, 220];

    public TwoStageModel Model { get; } = new();
    public VariableArray Open { get; }
    public VariableArray Size { get; }
    public VariableArray Ship { get; }
    public VariableArray Demand { get; }

    public UncertaintySet Set()
    {
        var g = Nominal.Select((nominal, j) => (Demand[j] - nominal) / 40).ToArray();
        return UncertaintySet.Polyhedron([
            .. g.Select(each => each >= 0),
            .. g.Select(each => each <= 1),
            g.Sum() <= 1.8,
            g[0] + g[1] <= 1.2,
        ]);
    }
}

/// <summary>Birge and Louveaux's farmer.</summary>
internal sealed class FarmerModel
{
    public FarmerModel()
    {
        Acres = Model.FirstStage.Continuous("acres", 3);
        var (buy, sell, yield) = (
            Model.Recourse.Continuous("buy", 2),
            Model.Recourse.Continuous("sell", 4),
            Model.Uncertain("yield", 3)
        );
        Model.Add(Acres.Sum() <= 500);
        Model.Add((yield[0] * Acres[0]) + buy[0] - sell[0] >= 200);
        Model.Add((yield[1] * Acres[1]) + buy[1] - sell[1] >= 240);
        Model.Add(sell[2] + sell[3] <= yield[2] * Acres[2]);
        Model.Add(sell[2] <= 6000);
        Model.Minimize(Acres.Dot([150.0, 230, 260]) + buy.Dot([238.0, 210]) - sell.Dot([170.0, 150, 36, 10]));
    }

    public static double[][] Yields =>
        [
            [3, 3.6, 24],
            [2.5, 3, 20],
            [2, 2.4, 16],
        ];

    public TwoStageModel Model { get; } = new();
    public VariableArray Acres { get; }
}

/// <summary>The loss (x − d)⁺ + shortage · (d − x)⁺.</summary>
internal sealed class NewsvendorModel
{
    public NewsvendorModel(double shortage)
    {
        (Order, Demand) = (Model.FirstStage.Continuous("order"), Model.Uncertain("demand"));
        var (over, under) = (Model.Recourse.Continuous("over"), Model.Recourse.Continuous("under"));
        Model.Add(over - under == Order - Demand);
        Model.Minimize(over + (shortage * under));
    }

    public TwoStageModel Model { get; } = new();
    public Variable Order { get; }
    public Variable Demand { get; }
}
