namespace ResearchKit.Tests;

/// <summary>
/// A seeded MILP small enough to enumerate: one continuous column, which rows only bound from below, then six integers.
/// Even seeds have binaries only. Odd ones have general integers too, one of them with fractional bounds.
/// </summary>
internal sealed class SmallMilp(int seed)
{
    private const int Continuous = 0;

    public int[] Integers { get; } = [1, 2, 3, 4, 5, 6];

    public MathProgram WriteTo(MathProgram program)
    {
        var random = new Random(seed);
        program.Offset = random.Next(-50, 50);
        program.AddColumn(0, 2, 3);
        (double Lower, double Upper)[] general = seed % 2 == 0 ? [] : [(0, 4), (-2, 2), (-0.5, 2.5)];
        foreach (var (lower, upper) in general.Concat(Enumerable.Repeat((0.0, 1.0), Integers.Length - general.Length)))
            program.AddColumn(lower, upper, random.Next(-12, 4), integer: true);
        for (var r = 0; r < 3; r++)
            AddRow(program, random);
        return program;
    }

    public void AddRow(MathProgram program, Random random)
    {
        var form = new LinearForm((Continuous, -1));
        foreach (var column in Integers)
            form.Add(column, random.Next(-4, 10));
        program.AddAtMost(form, random.Next(-5, 16) + 0.5);
    }

    /// <summary>By enumeration within the program's present bounds; +∞ if it is infeasible.</summary>
    public double Optimum(MathProgram program)
    {
        IEnumerable<double[]> points =
        [
            [0],
        ];
        foreach (var column in Integers)
        {
            var least = (int)Math.Ceiling(program.Lower[column]);
            var values = Enumerable.Range(least, (int)Math.Floor(program.Upper[column]) - least + 1);
            points = points.SelectMany(_ => values, (point, value) => (double[])[.. point, value]);
        }

        return points.Min(point => Cost(program, point));
    }

    private static double Cost(MathProgram program, double[] point)
    {
        double Excess(int row) =>
            program.Rows[row].Sum(entry => entry.Value * point[entry.Column]) - program.RowUpper[row];
        point[Continuous] = Math.Max(0, Enumerable.Range(0, program.RowCount).Max(Excess));
        if (point[Continuous] > program.Upper[Continuous])
            return double.PositiveInfinity;
        return program.Offset + program.Cost.Zip(point, (cost, value) => cost * value).Sum();
    }
}
