namespace ResearchKit;

/// <summary>A point of each set, one after another, chosen independently. No set is a union.</summary>
internal sealed class ProductSet : UncertaintySet
{
    private const int MostPieces = 10_000;

    private readonly UncertaintySet[] sets;
    private readonly Range[] ranges;
    private readonly Lazy<double[][]?> vertices;

    private ProductSet(UncertaintySet[] sets)
        : base([.. sets.SelectMany(set => set.Least)], [.. sets.SelectMany(set => set.Most)])
    {
        this.sets = sets;
        ranges =
        [
            .. sets.Select((_, i) => sets[..i].Sum(set => set.Dimension)..sets[..(i + 1)].Sum(set => set.Dimension)),
        ];
        vertices = new(ListVertices);
    }

    internal override bool IsDiscrete => sets.All(set => set.IsDiscrete);

    internal override CorrelatedBudgetSet[]? Factors =>
        sets.All(set => set.Factors is not null) ? [.. sets.SelectMany(set => set.Factors!)] : null;

    /// <summary>A product of unions is the union of the products of their members.</summary>
    public static UncertaintySet Checked(UncertaintySet[] sets)
    {
        if (sets.Length == 0)
            throw new ArgumentException("The product is empty. Give at least one set.", nameof(sets));
        if (
            sets.Aggregate(1.0, (count, set) => count * Guard.NotNull(set).Pieces.Length) is > MostPieces and var pieces
        )
            throw new ArgumentException(
                $"The product of these unions has {Expression.Format(pieces)} pieces, more than {MostPieces}. "
                    + "Use fewer members in each.",
                nameof(sets)
            );
        return sets.Length == 1
            ? sets[0]
            : Union(Combinations.Of(sets.Select(set => set.Pieces)).Select(choice => new ProductSet(choice)));
    }

    public override string ToString() => $"product of {sets.Length} sets in {Dimension} dimensions";

    /// <summary>A list serves a price that is concave, or any price if it holds every point.</summary>
    internal override double[][]? Candidates(MomentFunction price) =>
        price.IsConcave || IsDiscrete ? vertices.Value : null;

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        price.IsLinear
            ?
            [
                .. sets.Zip(ranges)
                    .SelectMany(part => part.First.Cheapest(MomentFunction.Linear(price.Slope[part.Second]), context)),
            ]
            : base.Cheapest(price, context);

    internal override int[] AddTo(MathProgram program) => [.. sets.SelectMany(set => set.AddTo(program))];

    internal override double[] Read(double[] values, int[] columns) =>
        [.. sets.Zip(ranges).SelectMany(part => part.First.Read(values, columns[part.Second]))];

    private protected override bool ContainsWithinBounds(double[] point) =>
        sets.Zip(ranges).All(part => part.First.Contains(point[part.Second]));

    private double[][]? ListVertices()
    {
        double[][]?[] lists = [.. sets.Select(set => set.Listed(MomentFunction.Zero(set.Dimension)))];
        return
            lists.Aggregate(1.0, (count, points) => count * (points?.Length ?? double.PositiveInfinity))
            <= MostListedPoints
            ?
            [
                .. Combinations
                    .Of(lists.OfType<double[][]>())
                    .Select(choice => choice.SelectMany(point => point).ToArray()),
            ]
            : null;
    }
}
