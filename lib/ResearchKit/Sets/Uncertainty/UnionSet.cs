namespace ResearchKit;

/// <summary>The points of any member: Ning and You's (13). No member is itself a union.</summary>
internal sealed class UnionSet : UncertaintySet
{
    private readonly UncertaintySet[] members;

    private UnionSet(UncertaintySet[] members)
        : base(
            [.. members[0].Least.Select((_, k) => members.Min(member => member.Least[k]))],
            [.. members[0].Most.Select((_, k) => members.Max(member => member.Most[k]))]
        ) => this.members = members;

    internal override UncertaintySet[] Pieces => members;

    internal override bool IsDiscrete => members.All(member => member.IsDiscrete);

    internal override TwoStageModel? Model =>
        members.Select(member => member.Model).FirstOrDefault(owner => owner is not null);

    internal override bool[] Rescalable =>
        members.Select(member => member.Rescalable).Aggregate((left, right) => [.. left.Zip(right, (a, b) => a && b)]);

    public static UncertaintySet Checked(UncertaintySet[] sets)
    {
        if (sets.Length == 0)
            throw new ArgumentException("The union is empty. Give at least one set.", nameof(sets));
        foreach (var (i, set) in sets.Index())
        {
            var dimension = Guard.NotNull(set).Dimension;
            Guard.SameLength(dimension, $"A point of sets[{i}]", sets[0].Dimension, "one of sets[0]");
        }

        if (sets.Select(set => set.Model).OfType<TwoStageModel>().Distinct().Count() > 1)
            throw new ArgumentException(
                "The sets were stated in the uncertain values of different models. State all on one model.",
                nameof(sets)
            );
        return sets.Length == 1 ? sets[0] : new UnionSet([.. sets.SelectMany(set => set.Pieces)]);
    }

    public override string ToString() => $"union of {members.Length} sets in {Words.Count(Dimension, "dimension")}";

    internal override double[][]? Candidates(MomentFunction price)
    {
        double[][]?[] lists = [.. members.Select(member => member.Listed(price))];
        return lists.Contains(null) ? null : [.. lists.SelectMany(points => points!)];
    }

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        members
            .Select(member => member.Cheapest(price, context))
            .Aggregate((best, point) => price.At(point) < price.At(best) ? point : best);

    internal override UncertaintySet WithValuesIn(double[] units) =>
        new UnionSet(Array.ConvertAll(members, member => member.WithValuesIn(units)));

    /// <summary>Each member has a point of its own, and ξ equals the chosen member's.</summary>
    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        var chosen = new LinearForm();
        foreach (var member in members)
        {
            var own = member.AddTo(program);
            var isChosen = program.AddColumn(0, 1, 0, integer: true);
            chosen.Add(isChosen, 1);
            for (var k = 0; k < Dimension; k++)
            {
                var above = Most[k] - member.Least[k];
                var below = member.Most[k] - Least[k];
                program.AddAtMost(new LinearForm((columns[k], 1), (own[k], -1), (isChosen, above)), above);
                program.AddAtMost(new LinearForm((columns[k], -1), (own[k], 1), (isChosen, below)), below);
            }
        }

        program.AddRow(chosen, 1, 1);
        return columns;
    }

    private protected override bool ContainsWithinBounds(double[] point) =>
        members.Any(member => member.Contains(point));
}
