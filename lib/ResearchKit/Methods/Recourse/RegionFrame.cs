using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// The coordinates in which regions are stated: 1, then each active coordinate's offset from the middle of the
/// scenarios.
/// </summary>
internal sealed class RegionFrame
{
    /// <summary>In more dimensions than this, regions are costly to make and seldom met again.</summary>
    public const int MostCoordinates = 100;

    private readonly double[] reach;

    public RegionFrame(RecourseAtPlan recourse, double[] least, double[] most)
    {
        (Recourse, Reference) = (recourse, [.. least.Zip(most, (low, high) => (low + high) / 2)]);
        reach = [0, .. recourse.Active.Select(k => (most[k] - least[k]) / 2)];
        (Sides, Offset) = (Array.ConvertAll(recourse.Sides, Affine), Affine(recourse.Offset));
    }

    public RecourseAtPlan Recourse { get; }

    public double[] Reference { get; }

    public double[][] Sides { get; }

    public double[] Offset { get; }

    public double[] Constant(double value)
    {
        var function = new double[reach.Length];
        function[0] = value;
        return function;
    }

    /// <summary>Writes a scenario's coordinates after the leading 1.</summary>
    public void Place(double[] scenario, double[] offsets)
    {
        var active = Recourse.Active;
        for (var i = 0; i < active.Length; i++)
            offsets[i + 1] = scenario[active[i]] - Reference[active[i]];
    }

    /// <summary>Σ entry · y + factor · other.</summary>
    public double[] Sum(Entry[] entries, double[][] y, double[] other, double factor)
    {
        var sum = new double[reach.Length];
        TensorPrimitives.Multiply<double>(other, factor, sum);
        foreach (var (column, coefficient) in entries)
            TensorPrimitives.MultiplyAdd<double>(y[column], coefficient.At(Reference), sum, sum);
        return sum;
    }

    public bool IsNeverNegative(double[] function)
    {
        var least = function[0];
        for (var i = 1; i < reach.Length; i++)
            least -= Math.Abs(function[i]) * reach[i];
        return least >= 0;
    }

    private double[] Affine(UncertainNumber number)
    {
        var function = Constant(number.At(Reference));
        foreach (var (k, slope) in number.Slopes)
        {
            if (Array.BinarySearch(Recourse.Active, k) is >= 0 and var i)
                function[i + 1] += slope;
        }

        return function;
    }
}
