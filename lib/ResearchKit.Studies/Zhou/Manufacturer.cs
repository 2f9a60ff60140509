namespace ResearchKit.Studies.Zhou;

/// <summary>The inputs of the planning model, for any number of factories, line types, products and periods.</summary>
/// <param name="Factories">The factories.</param>
/// <param name="LineTypes">The types of line.</param>
/// <param name="Products">The products.</param>
public sealed record Manufacturer(
    IReadOnlyList<Factory> Factories,
    IReadOnlyList<LineType> LineTypes,
    IReadOnlyList<Product> Products
)
{
    /// <summary>The base case: section 6.1 and Tables 1, 2 and EC.1.</summary>
    public static Manufacturer Published { get; } = Read();

    /// <summary>τ of (10): the least share of green products.</summary>
    public double GreenShare
    {
        get;
        init => field = Share(value, nameof(GreenShare));
    } = 0.1;

    /// <summary>λ of (12): the least share of each demand that is met.</summary>
    public double ServiceLevel
    {
        get;
        init => field = Share(value, nameof(ServiceLevel));
    } = 0.99;

    /// <summary>f of (2): the most lines of one type that a factory adds, or closes, in a period.</summary>
    public int MostAdjustments
    {
        get;
        init => field = (int)Guard.NonNegative(value, nameof(MostAdjustments));
    } = 1;

    /// <summary>The number of periods, which the demand gives.</summary>
    public int PeriodCount => Factories[0].Demand[0].Length;

    /// <summary>The sizes and the targets.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Factories.Count} factories, {LineTypes.Count} line types, ")
        + FormattableString.Invariant($"{Products.Count} products, {PeriodCount} periods; ")
        + FormattableString.Invariant($"green share {GreenShare:G3}, service level {ServiceLevel:G3}");

    /// <summary>EC.3.2: every cost times its own factor from 0.8 to 1.2, and a green share from 1% to 20%.</summary>
    internal Manufacturer Perturbed(Random random)
    {
        double Vary(double cost) => cost * (0.8 + (0.4 * random.NextDouble()));
        Recipe Separated(Recipe recipe) => recipe with { Cost = Vary(recipe.Cost) };
        return this with
        {
            Factories = [.. Factories.Select(factory => factory with { SolarCost = Vary(factory.SolarCost) })],
            LineTypes =
            [
                .. LineTypes.Select(type =>
                    type with
                    {
                        ExpansionCost = Vary(type.ExpansionCost),
                        ReductionCost = Vary(type.ReductionCost),
                        UpgradeCost = Vary(type.UpgradeCost),
                        Capabilities =
                        [
                            .. type.Capabilities.Select(each =>
                                each with
                                {
                                    Conventional = Separated(each.Conventional),
                                    Green = Separated(each.Green),
                                }
                            ),
                        ],
                    }
                ),
            ],
            Products = [.. Products.Select(product => product with { ShortageCost = Vary(product.ShortageCost) })],
            GreenShare = 0.01 + (0.19 * random.NextDouble()),
        };
    }

    /// <summary>Refuses parts that do not fit together.</summary>
    internal void Check()
    {
        if (Factories is not [{ Demand: [{ Length: > 0 }, ..] }, ..] || LineTypes.Count == 0 || Products.Count == 0)
            throw new ArgumentException("A manufacturer needs at least one factory, line type, product and period.");
        foreach (var (i, factory) in Factories.Index())
        {
            Guard.SameLength(factory.Lines.Count, $"Factories[{i}].Lines", LineTypes.Count, nameof(LineTypes));
            Guard.SameLength(factory.Demand.Count, $"Factories[{i}].Demand", Products.Count, nameof(Products));
            foreach (var (k, demand) in factory.Demand.Index())
                Guard.SameLength(demand.Length, $"Factories[{i}].Demand[{k}]", PeriodCount, "the first demand");
        }

        if (
            LineTypes
                .SelectMany(type => type.Capabilities)
                .FirstOrDefault(each => Products.All(product => product.Name != each.Product)) is
            { } unknown
        )
            throw new ArgumentException(
                $"A line type makes '{unknown.Product}', which is not among the products: "
                    + $"{string.Join(", ", Products.Select(product => product.Name))}."
            );
    }

    private static double Share(double value, string name) =>
        value is >= 0 and <= 1
            ? value
            : throw new ArgumentException(
                FormattableString.Invariant($"{name} is {value}, but must be a share from 0 to 1.")
            );

    private static Manufacturer Read()
    {
        static double[][] Rows(Table table, int firstColumn) =>
            table.Columns.Skip(firstColumn).Select(column => table.Numbers(column)).ToArray() is var columns
                ? [.. columns[0].Select((_, row) => Array.ConvertAll(columns, column => column[row]))]
                : [];
        var (recipes, demand) = (Datasets.Open("zhou/table-2"), Datasets.Open("zhou/table-ec1"));
        var capabilities = recipes
            .Numbers("capacity")
            .Zip(recipes.Text("product"), Rows(recipes, 2))
            .ToLookup(
                row => row.First,
                row => new Capability(
                    row.Second,
                    new(row.Third[0], row.Third[1]),
                    new(row.Third[2], row.Third[3]),
                    row.Third[4]
                )
            );
        var demands = demand.Numbers("region").Zip(Rows(demand, 2)).ToLookup(row => row.First, row => row.Second);
        return new Manufacturer(
            [
                .. Rows(Datasets.Open("zhou/table-1"), 0)
                    .Select(row => new Factory(
                        [.. row[1..4].Select(lines => (int)lines)],
                        row[4],
                        row[5],
                        [.. demands[row[0]]]
                    )),
            ],
            [
                .. Rows(Datasets.Open("zhou/capacities"), 0)
                    .Select(row => new LineType(row[1], row[2], row[3], row[4], row[5], [.. capabilities[row[0]]])),
            ],
            [new("A", 0.15), new("B", 0.18), new("C", 0.12)]
        );
    }
}
