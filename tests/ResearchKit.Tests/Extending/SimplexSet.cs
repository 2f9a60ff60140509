namespace ResearchKit.Tests;

#region docs/extending.md
/// <summary>ξ ≥ 0 with Σ ξ ≤ total.</summary>
internal sealed class SimplexSet(int dimension, double total)
    : UncertaintySet(new double[dimension], [.. Enumerable.Repeat(total, dimension)])
{
    public override string ToString() => $"simplex in {Dimension} dimensions";

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        program.AddAtMost(new LinearForm([.. columns.Select(column => (column, 1.0))]), total);
        return columns;
    }

    // Optional: where the vertices suffice, listing them saves a program.
    internal override double[][] Candidates(MomentFunction price) =>
        price.IsConcave
            ? [Least, .. Most.Select((_, j) => Most.Select((most, k) => k == j ? most : 0).ToArray())]
            : null;

    private protected override bool ContainsWithinBounds(double[] point) => point.Sum() <= total * (1 + 1e-9);
}
#endregion
