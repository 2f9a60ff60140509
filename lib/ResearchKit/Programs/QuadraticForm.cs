namespace ResearchKit;

/// <summary>A row with products under construction. A product with a fixed column stays linear.</summary>
internal sealed class QuadraticForm(MathProgram program)
{
    private readonly List<ProductTerm> products = [];

    public LinearForm Linear { get; } = new();

    public QuadraticForm AddProduct(int first, int second, double value)
    {
        if (program.Lower[first] == program.Upper[first])
            Linear.Add(second, value * program.Lower[first]);
        else if (program.Lower[second] == program.Upper[second])
            Linear.Add(first, value * program.Lower[second]);
        else
            products.Add(new ProductTerm(first, second, value));
        return this;
    }

    public QuadraticForm Add(int column, double value)
    {
        Linear.Add(column, value);
        return this;
    }

    public void AddAsRow(double lower, double upper) => program.AddQuadraticRow(Linear, products, lower, upper);

    /// <summary>Makes the program maximise this form; its result is then the negative.</summary>
    public void Maximise()
    {
        if (products.Count > 0)
        {
            var total = program.AddFreeColumn();
            program.AddQuadraticRow(new LinearForm((total, -1)), products, 0, double.PositiveInfinity);
            Linear.Add(total, 1);
        }

        foreach (var (column, value) in Linear.Merged())
            program.SetCost(column, -value);
    }
}
