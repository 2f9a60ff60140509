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
        ranges = new Range[sets.Length];
        var start = 0;
        foreach (var (i, set) in sets.Index())
        {
            ranges[i] = start..(start + set.Dimension);
            start += set.Dimension;
        }

        vertices = new(ListVertices);
    }

    internal override bool IsDiscrete => sets.All(set => set.IsDiscrete);

    internal override CorrelatedBudgetSet[]? Factors =>
        field ??= sets.All(set => set.Factors is not null) ? [.. sets.SelectMany(set => set.Factors!)] : null;

    internal override bool[] Rescalable => [.. sets.SelectMany(set => set.Rescalable)];

    internal override bool HasGivenVertices => sets.Any(set => set.HasGivenVertices);

    internal override string WhyUnlisted =>
        Array.Find(sets, set => set.Listed(MomentFunction.Zero(set.Dimension)) is null)?.WhyUnlisted
        ?? base.WhyUnlisted;

    /// <summary>A product of unions is the union of the products of their members.</summary>
    public static UncertaintySet Checked(UncertaintySet[] sets)
    {
        if (sets.Length == 0)
            throw new ArgumentException("The product is empty. Give at least one set.", nameof(sets));
        var pieces = sets.Aggregate(1.0, (count, set) => count * Guard.NotNull(set).Pieces.Length);
        if (pieces > MostPieces)
            throw new ArgumentException(
                $"The product of these unions has {Words.Figure(pieces)} pieces, more than {MostPieces}. "
                    + "Use fewer members in each.",
                nameof(sets)
            );
        if (sets.Length == 1)
            return sets[0];
        var choices = Combinations.Of(sets.Select(set => set.Pieces));
        return Union(choices.Select(choice => new ProductSet(choice)));
    }

    public override string ToString() => $"product of {sets.Length} sets in {Words.Count(Dimension, "dimension")}";

    /// <summary>A list serves a price that is concave, or any price if it holds every point.</summary>
    internal override double[][]? Candidates(MomentFunction price) =>
        price.IsConcave || IsDiscrete ? vertices.Value : null;

    internal override double[] Cheapest(MomentFunction price, SolveContext context)
    {
        if (!price.IsLinear)
            return base.Cheapest(price, context);
        return [.. sets.SelectMany((set, i) => set.Cheapest(MomentFunction.Linear(price.Slope[ranges[i]]), context))];
    }

    internal override UncertaintySet WithValuesIn(double[] units) =>
        new ProductSet([.. sets.Select((set, i) => set.WithValuesIn(units[ranges[i]]))]);

    internal override int[] AddTo(MathProgram program) => [.. sets.SelectMany(set => set.AddTo(program))];

    internal override double[] Read(double[] values, int[] columns) =>
        [.. sets.SelectMany((set, i) => set.Read(values, columns[ranges[i]]))];

    private protected override bool ContainsWithinBounds(double[] point) =>
        Enumerable.Range(0, sets.Length).All(i => sets[i].Contains(point[ranges[i]]));

    private double[][]? ListVertices()
    {
        var lists = new List<double[][]>();
        var count = 1.0;
        foreach (var set in sets)
        {
            var points = set.Listed(MomentFunction.Zero(set.Dimension));
            count *= points?.Length ?? 1;
            if (points is null || count > MostListedPoints)
                return null;
            lists.Add(points);
        }

        return [.. Combinations.Of(lists).Select(choice => choice.SelectMany(point => point).ToArray())];
    }
}
