namespace ResearchKit.Studies.NingYou;

/// <summary>One of the paper's three problems with its stand-in data, at the sizes of a profile.</summary>
internal sealed class Example
{
    /// <summary>The paper's optimality tolerance.</summary>
    public const double PaperGap = 1e-3;

    public const double MotivatingBudget = 1.8;

    private const int QuickPeriods = 3;

    /// <param name="number">0 for the motivating example, or the case study's number.</param>
    /// <param name="profile">The quick profile shortens the horizon of case study 2.</param>
    public Example(int number, Profile profile)
    {
        (Number, Profile) = (number, profile);
        if (number == 0)
        {
            (Model, Sources, Budgets) = (
                new MotivatingExample().Model,
                [MotivatingExample.Population.Sample(1_000, seed: 1)],
                [MotivatingBudget]
            );
            return;
        }

        var network =
            number == 1 ? ProcessNetwork.Case1
            : profile == Profile.Quick ? ProcessNetwork.Case2 with { PeriodCount = QuickPeriods }
            : ProcessNetwork.Case2;
        var (supplies, demands) = number == 1 ? (200, 160) : (4_000, 4_000);
        Planning = new NetworkPlanning(network);
        (Model, Sources, Budgets) = (
            Planning.Model,
            [network.Supply.Sample(supplies, seed: 1), network.Demand.Sample(demands, seed: 2)],
            number == 1 ? [1, 1] : [3, 5]
        );
    }

    public int Number { get; }

    public Profile Profile { get; }

    public TwoStageModel Model { get; }

    /// <summary>The labelled data: the needs, or supply and then demand.</summary>
    public LabelledData[] Sources { get; }

    /// <summary>The paper's budget for each source.</summary>
    public double[] Budgets { get; }

    public NetworkPlanning Planning
    {
        get => field ?? throw new InvalidOperationException("The motivating example has no network.");
        private init;
    }

    public string ObjectiveTitle => Number == 0 ? "Cost" : $"Net present value ({Planning.Network.MoneyUnit})";

    /// <summary>+1 where more is better.</summary>
    public double Sense => Number == 0 ? -1 : 1;

    /// <summary>Fresh scenarios for the simulations, as many as the paper's.</summary>
    public double[][] TestScenarios =>
        Number == 0
            ? MotivatingExample.Population.Sampler.Sample(500, seed: 2)
            : Planning.Network.Sampler.Sample(1_000, seed: 3);

    public double[] MeanScenario =>
        [
            .. Sources
                .Select(source => source.Samples)
                .SelectMany(points => points[0].Select((_, k) => points.Average(point => point[k]))),
        ];

    public Criterion CriterionOf(string method, double[] budgets) =>
        Criterion.Product(Sources.Zip(budgets, (source, budget) => Methods.CriterionOf(method, source, budget)));

    /// <summary>The numbers in a published table, by method and column; NaN where it has none.</summary>
    public static Func<string, string, double> Published(int table)
    {
        var rows = Datasets.Open($"ning-you/table-{table}");
        return (method, column) =>
            Array.IndexOf(rows.Text("method"), method) is >= 0 and var row
                ? rows.Numbers(column, double.NaN)[row]
                : double.NaN;
    }
}
