using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Points in coordinates where their mean is 0 and their covariance the identity. Directions in which they do not
/// vary are left out, so no covariance in these coordinates is singular.
/// </summary>
internal sealed class WhitenedData
{
    /// <summary>The most points in one of the <see cref="Blocks"/>.</summary>
    public const int BlockLength = 1024;

    private readonly double[] mean;

    // The original point is mean + basis · whitened.
    private readonly Matrix<double> basis;

    public WhitenedData(double[][] points)
    {
        var shape = new SampleShape(points);
        mean = shape.Mean;
        basis = Matrix<double>.Build.DenseOfRowArrays(shape.Factor.Rows);
        Rows = Array.ConvertAll(points, point => shape.Factor.Coordinates(point, shape.Mean));
        Columns = [.. Rows[0].Select((_, j) => Array.ConvertAll(Rows, row => row[j]))];
        LogVolume = basis.QR().R.Diagonal().Sum(value => Math.Log(Math.Abs(value)));
    }

    /// <summary>The whitened points.</summary>
    public double[][] Rows { get; }

    /// <summary>Each whitened coordinate of all the points.</summary>
    public double[][] Columns { get; }

    public int Count => Columns[0].Length;

    public int Rank => Columns.Length;

    /// <summary>Runs of points that stay in the processor's cache while every pair of coordinates is visited.</summary>
    public IEnumerable<(int Start, int Length)> Blocks =>
        Enumerable.Sequence(0, Count - 1, BlockLength).Select(start => (start, Math.Min(BlockLength, Count - start)));

    /// <summary>The log of the original volume of a whitened unit cube.</summary>
    public double LogVolume { get; }

    public double[] Point(Vector<double> whitened) =>
        [.. (basis * whitened).Zip(mean, (offset, middle) => middle + offset)];

    public Matrix<double> Directions(Matrix<double> whitened) => basis * whitened;
}
