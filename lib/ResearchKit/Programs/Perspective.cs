namespace ResearchKit;

/// <summary>
/// Products of a weight p ∈ [0, 1] with a block of bounded columns. The block's rows and bounds, multiplied by p, are
/// linear in the products: redundant, but they give spatial branching a far tighter relaxation.
/// </summary>
internal sealed class Perspective
{
    private readonly Dictionary<int, int> products = [];

    /// <summary>Takes the columns and rows that the program has gained since the given counts.</summary>
    /// <param name="program">Holds the block.</param>
    /// <param name="weight">The column p.</param>
    /// <param name="firstColumn">Where the block's columns start.</param>
    /// <param name="firstRow">Where its rows start.</param>
    /// <param name="shared">
    /// The columns that are used outside the block. Others that are only in linear rows need no product.
    /// </param>
    public Perspective(MathProgram program, int weight, int firstColumn, int firstRow, int[] shared)
    {
        HashSet<int> needsProduct = [.. shared, .. NonlinearColumns(program)];
        var columns = program.ColumnCount;
        var rows = program.RowCount;
        void AddScaled(LinearForm form, double lower, double upper)
        {
            if (double.IsFinite(lower))
                program.AddAtLeast(new LinearForm((weight, -lower)).Add(form), 0);
            if (double.IsFinite(upper))
                program.AddAtMost(new LinearForm((weight, -upper)).Add(form), 0);
        }

        for (var column = firstColumn; column < columns; column++)
        {
            products[column] = program.AddFreeColumn();
            if (needsProduct.Contains(column) || program.IsInteger[column])
                new QuadraticForm(program).AddProduct(weight, column, 1).Add(products[column], -1).AddAsRow(0, 0);
            AddScaled(new LinearForm((products[column], 1)), program.Lower[column], program.Upper[column]);
        }

        for (var row = firstRow; row < rows; row++)
            AddScaled(Of(program.Rows[row]), program.RowLower[row], program.RowUpper[row]);
    }

    /// <summary>The column of p times a column of the block.</summary>
    public int this[int column] => products[column];

    /// <summary>p times a form in the block's columns.</summary>
    public LinearForm Of(IEnumerable<(int Column, double Value)> terms) =>
        new([.. terms.Select(term => (products[term.Column], term.Value))]);

    private static IEnumerable<int> NonlinearColumns(MathProgram program)
    {
        var inSets = program.Sos1Sets.SelectMany(set => set);
        var inLinearParts = program.QuadraticRows.SelectMany(row => row.Linear).Select(term => term.Column);
        var productTerms = program.QuadraticRows.SelectMany(row => row.Products);
        var inProducts = productTerms.SelectMany(term => new[] { term.First, term.Second });
        return inSets.Concat(inLinearParts).Concat(inProducts);
    }
}
