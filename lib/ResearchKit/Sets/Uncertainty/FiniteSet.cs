namespace ResearchKit;

/// <summary>Listed scenarios.</summary>
internal sealed class FiniteSet(double[][] points)
    : UncertaintySet(
        [.. points[0].Select((_, k) => points.Min(point => point[k]))],
        [.. points[0].Select((_, k) => points.Max(point => point[k]))]
    )
{
    private readonly double[][] distinct = [.. points.Distinct(ScenarioComparer.Instance)];

    internal override bool IsDiscrete => true;

    public override string ToString() =>
        $"{Words.Count(distinct.Length, "point")} in {Words.Count(Dimension, "dimension")}";

    internal override double[][] Candidates(MomentFunction price) => distinct;

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        distinct.MinBy(point => price.At(point)) ?? distinct[0];

    internal override UncertaintySet WithValuesIn(double[] units) => new FiniteSet(SetUnits.Divide(distinct, units));

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        int[] chosen = [.. distinct.Select(_ => program.AddColumn(0, 1, 0, integer: true))];
        program.AddRow(new LinearForm([.. chosen.Select(column => (column, 1.0))]), 1, 1);
        for (var k = 0; k < Dimension; k++)
        {
            var listed = chosen.Select((column, i) => (column, distinct[i][k]));
            program.AddRow(new LinearForm([(columns[k], -1), .. listed]), 0, 0);
        }

        return columns;
    }

    internal override double[] Read(double[] values, int[] columns) =>
        distinct.MinBy(point => point.Select((value, k) => Math.Abs(value - values[columns[k]])).Sum()) ?? distinct[0];

    private protected override bool ContainsWithinBounds(double[] point) =>
        distinct.Any(listed => Enumerable.Range(0, Dimension).All(k => Math.Abs(listed[k] - point[k]) <= Slack(k)));
}
