namespace ResearchKit;

/// <summary>
/// The matrix A of a correlated budget set, by its nonzeros. Each column is an axis: the step that it takes in each
/// coordinate.
/// </summary>
internal sealed class AxisMatrix
{
    /// <summary>Leaves out the steps of zero, and the axes that have no others.</summary>
    public AxisMatrix(int dimension, IEnumerable<IEnumerable<(int Coordinate, double Step)>> columns)
    {
        var nonzeros = columns.Select(axis => axis.Where(entry => entry.Step != 0).ToArray());
        Columns = [.. nonzeros.Where(axis => axis.Length > 0)];
        var byCoordinate = Columns
            .SelectMany((axis, j) => axis.Select(entry => (entry.Coordinate, Axis: j, entry.Step)))
            .ToLookup(entry => entry.Coordinate, entry => (entry.Axis, entry.Step));
        Rows = [.. Enumerable.Range(0, dimension).Select(k => byCoordinate[k].ToArray())];
    }

    public (int Coordinate, double Step)[][] Columns { get; }

    public (int Axis, double Step)[][] Rows { get; }

    /// <summary>The number of axes.</summary>
    public int Count => Columns.Length;

    public double[] DenseRow(int coordinate)
    {
        var row = new double[Count];
        foreach (var (j, step) in Rows[coordinate])
            row[j] = step;
        return row;
    }

    /// <summary>center + A z.</summary>
    public double[] Image(double[] center, double[] z)
    {
        double[] point = [.. center];
        for (var j = 0; j < Count; j++)
        {
            if (z[j] == 0)
                continue;
            foreach (var (k, step) in Columns[j])
                point[k] += z[j] * step;
        }

        return point;
    }

    /// <summary>Aᵀ slope: the slope of a linear function along each axis.</summary>
    public double[] SlopesOf(double[] slope) =>
        Array.ConvertAll(Columns, axis => axis.Sum(entry => entry.Step * slope[entry.Coordinate]));
}
