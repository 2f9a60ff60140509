namespace ResearchKit;

/// <summary>‖Terms‖₂ ≤ Bound, for affine functions of a custom set's variables.</summary>
/// <param name="Terms">The entries of the vector.</param>
/// <param name="Bound">What bounds its length.</param>
/// <param name="BoundText">The bound as the user stated it.</param>
internal sealed record SetCone(UncertainNumber[] Terms, UncertainNumber Bound, string BoundText)
{
    // Near the apex a tolerance on squares is its square root in length. A large factor keeps that error small.
    private const double Sharpness = 1e3;

    /// <summary>An upper limit on the bound over the set; +∞ until it is derived.</summary>
    public double Largest { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Adds |term| ≤ bound for each term. Once <see cref="Largest"/> is known it adds the cone too, in that unit.
    /// </summary>
    public void AddTo(MathProgram program, int[] columns)
    {
        var isConic = Largest is > 0 and < double.PositiveInfinity;
        var unit = isConic ? Largest : 1;
        var limit = Largest / unit;
        int ColumnOf(UncertainNumber form, double lower)
        {
            var column = program.AddColumn(lower, limit);
            var row = new LinearForm((column, 1));
            foreach (var (j, slope) in form.Slopes)
                row.Add(columns[j], -slope / unit);
            program.AddRow(row, form.Constant / unit, form.Constant / unit);
            return column;
        }

        var bound = ColumnOf(Bound, 0);
        int[] entries = [.. Terms.Select(term => ColumnOf(term, -limit))];
        foreach (var entry in entries)
        {
            program.AddAtMost(new LinearForm((entry, 1), (bound, -1)), 0);
            program.AddAtMost(new LinearForm((entry, -1), (bound, -1)), 0);
        }

        if (!isConic || entries.Length == 1)
            return;
        var weight = Bound.IsCertain ? 1 : Sharpness;
        var excess = new QuadraticForm(program).AddProduct(bound, bound, -weight);
        foreach (var entry in entries)
            excess.AddProduct(entry, entry, weight);
        excess.AddAsRow(double.NegativeInfinity, 0);
    }

    /// <summary>Whether the cone holds a point, each of whose coordinates may be off by its error.</summary>
    public bool Holds(double[] point, double[] errors)
    {
        double Error(UncertainNumber form) => form.Slopes.Sum(term => Math.Abs(term.Slope) * errors[term.Index]);
        var shortest = Terms.Select(term => Math.Max(0, Math.Abs(term.At(point)) - Error(term)));
        return Math.Sqrt(shortest.Sum(entry => entry * entry)) <= Bound.At(point) + Error(Bound);
    }
}
