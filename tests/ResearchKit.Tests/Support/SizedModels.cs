namespace ResearchKit.Tests;

/// <summary>Seeded models of any size, for the methods that only larger problems choose.</summary>
internal static class SizedModels
{
    /// <summary>Binary sites with continuous sizes, and demands between 20 and 60 that must be met.</summary>
    public static (TwoStageModel Model, VariableArray Demand) Location(int sites, int clients, int seed)
    {
        var (random, model) = (new Random(seed), new TwoStageModel());
        var open = model.FirstStage.Binary("open", sites);
        var size = model.FirstStage.Continuous("size", sites);
        var ship = model.Recourse.Continuous("ship", (sites, clients));
        var demand = model.Uncertain("demand", clients);
        model.Add(sites, i => size[i] <= random.Next(40, 120) * open[i], "build");
        model.Add(sites, i => ship.Row(i).Sum() <= size[i], "supply");
        model.Add(clients, j => ship.Column(j).Sum() >= demand[j], "serve");
        var investment = open.Dot(Draw(random, sites, 100, 400)) + size.Dot(Draw(random, sites, 2, 9));
        model.Minimize(investment + ship.Dot(Draw(random, sites * clients, 1, 30)));
        return (model, demand);
    }

    /// <summary>Whole numbers of vehicles at each depot, with a price on demand that they leave unmet.</summary>
    public static (TwoStageModel Model, VariableArray Demand) Fleet(int depots, int clients, int seed)
    {
        var (random, model) = (new Random(seed), new TwoStageModel());
        var vehicles = model.FirstStage.Integer("vehicles", depots, upper: 6);
        var ship = model.Recourse.Continuous("ship", (depots, clients));
        var unmet = model.Recourse.Continuous("unmet", clients);
        var demand = model.Uncertain("demand", clients);
        model.Add(depots, i => ship.Row(i).Sum() <= random.Next(11, 30) * vehicles[i], "supply");
        model.Add(clients, j => ship.Column(j).Sum() + unmet[j] >= demand[j], "serve");
        var freight = ship.Dot(Draw(random, depots * clients, 1, 30));
        model.Minimize(vehicles.Dot(Draw(random, depots, 80, 200)) + freight + 60 * unmet.Sum());
        return (model, demand);
    }

    /// <summary>Newsvendors who share a budget and nothing else, so that the recourse separates by product.</summary>
    public static (TwoStageModel Model, VariableArray Demand) Newsvendors(int products, int seed)
    {
        var (random, model) = (new Random(seed), new TwoStageModel());
        var stock = model.FirstStage.Continuous("stock", products);
        var lost = model.Recourse.Continuous("lost", products);
        var demand = model.Uncertain("demand", products);
        model.Add(stock.Sum() <= 45 * products, "budget");
        model.Add(products, j => stock[j] + lost[j] >= demand[j], "serve");
        model.Minimize(stock.Dot(Draw(random, products, 8, 12)) + lost.Dot(Draw(random, products, 25, 40)));
        return (model, demand);
    }

    public static double[] All(int count, double value) => [.. Enumerable.Repeat(value, count)];

    public static UncertaintySet Box(int clients) => UncertaintySet.Box(All(clients, 20), All(clients, 60));

    public static UncertaintySet Budget(int clients, double budget) =>
        UncertaintySet.Budget(All(clients, 40), All(clients, 20), budget);

    public static double[][] Demands(int count, int clients, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Draw(random, clients, 20, 60))];
    }

    private static double[] Draw(Random random, int count, double least, double most) =>
        [.. Enumerable.Range(0, count).Select(_ => double.Lerp(least, most, random.NextDouble()))];
}
