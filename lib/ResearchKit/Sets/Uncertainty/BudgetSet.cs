namespace ResearchKit;

/// <summary>center + deviation ∘ z, with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ budget.</summary>
internal sealed class BudgetSet : UncertaintySet
{
    private readonly double[] center;
    private readonly double[] deviation;
    private readonly double budget;
    private readonly VertexGrid vertices;

    private BudgetSet(double[] center, double[] deviation, double budget)
        : base(Shifted(center, deviation, -Math.Min(budget, 1)), Shifted(center, deviation, Math.Min(budget, 1)))
    {
        this.center = center;
        this.deviation = deviation;
        this.budget = budget;

        // A vertex has ⌊budget⌋ coordinates at ±1 and one at ± the fraction that is left.
        var whole = (int)budget;
        var fraction = budget - whole;
        Level[] BothWays(int k, double z, int spends)
        {
            if (!Varies[k] || z == 0)
                return [];
            return [new(center[k] + (z * deviation[k]), spends), new(center[k] - (z * deviation[k]), spends)];
        }

        Level[] Levels(int k) => [new(center[k]), .. BothWays(k, Math.Min(whole, 1), 0), .. BothWays(k, fraction, 1)];
        Level[][] levels = [.. Enumerable.Range(0, Dimension).Select(Levels)];
        vertices = new VertexGrid(levels, Limits: [whole, fraction > 0 ? 1 : 0], IsSaturated: true);
    }

    internal override CorrelatedBudgetSet[] Factors =>
        field ??= [CorrelatedBudgetSet.Aligned(center, deviation, budget)];

    public static UncertaintySet Checked(IReadOnlyList<double> center, IReadOnlyList<double> deviation, double budget)
    {
        var middle = Guard.Vector(center, nameof(center));
        var reach = Guard.Vector(deviation, nameof(deviation));
        Guard.SameLength(middle.Length, nameof(center), reach.Length, nameof(deviation));
        for (var k = 0; k < reach.Length; k++)
            Guard.NonNegative(reach[k], $"deviation[{k}]");
        var size = Math.Min(Guard.NonNegative(budget, "The budget"), 1);
        var box = new BoxSet(Shifted(middle, reach, -size), Shifted(middle, reach, size));
        return budget >= box.Varies.Count(varies => varies) ? box : new BudgetSet(middle, reach, budget);
    }

    public override string ToString() =>
        $"budget set in {Words.Count(Dimension, "dimension")}, budget {Words.Figure(budget)}";

    internal override VertexGrid? Grid(MomentFunction price) => price.IsSeparable && price.IsConcave ? vertices : null;

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        Grid(price)?.Cheapest(price) ?? base.Cheapest(price, context);

    internal override UncertaintySet WithValuesIn(double[] units) =>
        new BudgetSet(SetUnits.Divide(center, units), SetUnits.Divide(deviation, units), budget);

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        var spent = new LinearForm();
        foreach (var k in Enumerable.Range(0, Dimension).Where(k => Varies[k]))
        {
            var up = program.AddColumn(0, 1);
            var down = program.AddColumn(0, 1);
            var row = new LinearForm((columns[k], 1), (up, -deviation[k]), (down, deviation[k]));
            program.AddRow(row, center[k], center[k]);
            spent.Add(up, 1).Add(down, 1);
        }

        program.AddAtMost(spent, budget);
        return columns;
    }

    private protected override bool ContainsWithinBounds(double[] point)
    {
        double Spent(int k) => Math.Max(0, Math.Abs(point[k] - center[k]) - Slack(k)) / deviation[k];
        return Enumerable.Range(0, Dimension).Where(k => Varies[k]).Sum(Spent) <= budget + Tolerances.SetMembership;
    }

    private static double[] Shifted(double[] center, double[] deviation, double z) =>
        [.. center.Zip(deviation, (middle, reach) => middle + (z * reach))];
}
