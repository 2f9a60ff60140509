namespace ResearchKit.Studies.NingYou;

/// <summary>
/// A case study: the published network, costs and prices of Appendix C or D, and stand-ins for the limits and markets
/// that the paper leaves out. Change a stand-in with <c>with</c>.
/// </summary>
public sealed record ProcessNetwork
{
    internal const int PublishedPeriods = 10;

    private ProcessNetwork(
        char appendix,
        string unit,
        string moneyUnit,
        double[] initialCapacity,
        Population supply,
        Population demand
    )
    {
        Table Open(int number) => Datasets.Open($"ning-you/table-{appendix}{number}");

        // The tables count in 10² $ or 10⁵ $, and the results in 10³ $ or 10⁶ $.
        double[][] Money(int number)
        {
            var table = Open(number);
            double[][] periods = [.. table.Columns.Skip(1).Select(column => table.Numbers(column))];
            return [.. periods[0].Select((_, row) => Array.ConvertAll(periods, period => period[row] / 10))];
        }

        (FixedCost, VariableCost, PurchasePrice, SalePrice, OperatingCost) = (
            Money(2),
            Money(3),
            Money(4),
            Money(5),
            Money(6)
        );
        var (balances, chemicals) = (Open(1), Open(4).Text("chemical"));
        double[][] yields = [.. FixedCost.Select(_ => new double[chemicals.Length])];
        foreach (
            var (process, chemical, yield) in balances
                .Numbers("process")
                .Zip(balances.Text("chemical"), balances.Numbers("yield"))
        )
            yields[(int)process - 1][Array.IndexOf(chemicals, chemical)] = yield;
        Yield = yields;
        CaseNumber = appendix == 'c' ? 1 : 2;
        Feedstocks = [.. Enumerable.Range(0, chemicals.Length).Where(j => PurchasePrice[j].Any(price => price > 0))];
        Products = [.. Enumerable.Range(0, chemicals.Length).Where(j => SalePrice[j].Any(price => price > 0))];
        (Chemicals, Unit, MoneyUnit, InitialCapacity, Supply, Demand) = (
            chemicals.AsReadOnly(),
            unit,
            moneyUnit,
            initialCapacity,
            supply,
            demand
        );
    }

    /// <summary>Case study 1: 3 processes, 3 feedstocks and 2 products, with two policies on each side.</summary>
    public static ProcessNetwork Case1 { get; } =
        new(
            'c',
            "t/y",
            "$K",
            new double[3],
            Market([200, 60, 50], TwoPolicies, seed: 1),
            Market([200, 150], TwoPolicies, seed: 2)
        )
        {
            MostExpansion = 200,
            InvestmentBudget = 150,
        };

    /// <summary>Case study 2: 38 processes, 10 feedstocks and 16 products, with three policies on each side.</summary>
    public static ProcessNetwork Case2 { get; } =
        new(
            'd',
            "kt/y",
            "$M",
            [
                .. Enumerable
                    .Range(1, 38)
                    .Select(process =>
                        process switch
                        {
                            12 => 40.0,
                            13 => 25,
                            16 => 300,
                            38 => 200,
                            _ => 0,
                        }
                    ),
            ],
            Market(Uniform(10, 100, 400, seed: 3), ThreePolicies, seed: 4),
            Market(Uniform(16, 50, 200, seed: 5), ThreePolicies, seed: 6)
        )
        {
            MostExpansion = 300,
            InvestmentBudget = 150,
        };

    /// <summary>The chemicals' names.</summary>
    public IReadOnlyList<string> Chemicals { get; }

    /// <summary>
    /// The chemicals that can be bought, as positions in <see cref="Chemicals"/>. Their supplies are the first
    /// uncertain values.
    /// </summary>
    public IReadOnlyList<int> Feedstocks { get; }

    /// <summary>The chemicals that can be sold. Their demands follow the supplies.</summary>
    public IReadOnlyList<int> Products { get; }

    /// <summary>The number of processes.</summary>
    public int ProcessCount => FixedCost.Count;

    /// <summary>The number of periods: the published ten, or fewer to keep only the first ones.</summary>
    public int PeriodCount
    {
        get;
        init =>
            field = value is >= 1 and <= PublishedPeriods
                ? value
                : throw new ArgumentException(
                    $"PeriodCount is {value}, but prices are published for 1 to {PublishedPeriods} periods."
                );
    } = PublishedPeriods;

    /// <summary>The unit of capacities and flows.</summary>
    public string Unit { get; }

    /// <summary>The unit of costs and of the net present value.</summary>
    public string MoneyUnit { get; }

    /// <summary>qe^L of (20), a stand-in.</summary>
    public double LeastExpansion
    {
        get;
        init => field = Guard.NonNegative(value, nameof(LeastExpansion));
    } = 10;

    /// <summary>qe^U of (20), a stand-in.</summary>
    public double MostExpansion
    {
        get;
        init => field = Guard.NonNegative(value, nameof(MostExpansion));
    }

    /// <summary>ce of (22), a stand-in: how often a process may be expanded.</summary>
    public int MostExpansions
    {
        get;
        init => field = (int)Guard.NonNegative(value, nameof(MostExpansions));
    } = 3;

    /// <summary>cb of (23), a stand-in: the most to invest in one period.</summary>
    public double InvestmentBudget
    {
        get;
        init => field = Guard.NonNegative(value, nameof(InvestmentBudget));
    }

    /// <summary>The stand-in for the supply data.</summary>
    public Population Supply { get; }

    /// <summary>The stand-in for the demand data.</summary>
    public Population Demand { get; }

    /// <summary>−κ of (25), by process and chemical: positive for what is made.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Yield { get; }

    /// <summary>Q before the first period, by process.</summary>
    public IReadOnlyList<double> InitialCapacity { get; }

    /// <summary>c2 of (19), by process and period.</summary>
    public IReadOnlyList<IReadOnlyList<double>> FixedCost { get; }

    /// <summary>c1 of (19), by process and period.</summary>
    public IReadOnlyList<IReadOnlyList<double>> VariableCost { get; }

    /// <summary>c4 of (19), by chemical and period.</summary>
    public IReadOnlyList<IReadOnlyList<double>> PurchasePrice { get; }

    /// <summary>v of (19), by chemical and period.</summary>
    public IReadOnlyList<IReadOnlyList<double>> SalePrice { get; }

    /// <summary>c3 of (19), by process and period.</summary>
    public IReadOnlyList<IReadOnlyList<double>> OperatingCost { get; }

    /// <summary>The number of the case study, 1 or 2.</summary>
    internal int CaseNumber { get; }

    private static (string Label, double Probability, double Level)[] TwoPolicies =>
        [("Encouraged", 0.5, 1.15), ("Discouraged", 0.5, 0.85)];

    private static (string Label, double Probability, double Level)[] ThreePolicies =>
        [("Encouraged", 0.25, 1.4), ("Neutral", 0.5, 1), ("Discouraged", 0.25, 0.6)];

    /// <summary>Independent scenarios of supply and then demand, for a simulation.</summary>
    public Sampler Sampler =>
        Sampler.From(Feedstocks.Count + Products.Count, random => [.. Supply.Draw(random), .. Demand.Draw(random)]);

    /// <summary>The sizes.</summary>
    public override string ToString() =>
        $"{ProcessCount} processes, {Chemicals.Count} chemicals, {Feedstocks.Count} feedstocks, "
        + $"{Products.Count} products, {PeriodCount} periods";

    /// <summary>
    /// A policy scales all means. Within a policy each value varies by 6%, with one common factor of random loadings.
    /// </summary>
    private static Population Market(
        double[] nominal,
        (string Label, double Probability, double Level)[] policies,
        int seed
    ) =>
        new(
            policies.Select(
                (policy, s) =>
                    Population.Mode.Of(
                        policy.Label,
                        policy.Probability,
                        Array.ConvertAll(nominal, value => policy.Level * value),
                        Array.ConvertAll(nominal, value => 0.06 * policy.Level * value),
                        Uniform(nominal.Length, 0.3, 0.9, (100 * seed) + s)
                    )
            )
        );

    private static double[] Uniform(int count, double least, double most, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => least + ((most - least) * random.NextDouble()))];
    }
}
