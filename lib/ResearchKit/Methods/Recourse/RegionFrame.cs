using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// The coordinates in which regions are stated: 1, then each active coordinate's offset from the middle of the
/// scenarios.
/// </summary>
internal sealed class RegionFrame
{
    /// <summary>In more dimensions than this, regions are costly to make and seldom met again.</summary>
    public const int MostCoordinates = 100;

    // The largest offset in each position.
    private readonly double[] reach;

    public RegionFrame(RecourseAtPlan recourse, double[] least, double[] most)
    {
        Recourse = recourse;
        Reference = [.. least.Zip(most, (low, high) => (low + high) / 2)];
        reach = [0, .. recourse.Active.Select(k => (most[k] - least[k]) / 2)];
        Sides = Array.ConvertAll(recourse.Sides, Affine);
        Offset = Affine(recourse.Offset);
    }

    public RecourseAtPlan Recourse { get; }

    public double[] Reference { get; }

    /// <summary>The right-hand sides, as affine functions in these coordinates.</summary>
    public double[][] Sides { get; }

    /// <summary>The constant of the objective, likewise.</summary>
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

    /// <summary>Whether an affine function is non-negative all over the scenarios' bounding box.</summary>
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
            var i = Array.BinarySearch(Recourse.Active, k);
            if (i >= 0)
                function[i + 1] += slope;
        }

        return function;
    }
}
