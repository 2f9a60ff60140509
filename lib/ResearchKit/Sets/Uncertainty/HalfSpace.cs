namespace ResearchKit;

/// <summary>Normal·ξ ≤ Side, with the largest entry of Normal of a size above ½ and at most 1.</summary>
internal sealed record HalfSpace(double[] Normal, double Side)
{
    public static HalfSpace Scaled(double[] normal, double side)
    {
        var size = normal.Select(Math.Abs).DefaultIfEmpty().Max();
        if (size == 0)
            return new HalfSpace(normal, side);
        return new HalfSpace(Array.ConvertAll(normal, value => value / size), side / size);
    }

    /// <summary>The same half-space for ξ'_k = ξ_k / units[k], brought to size by a power of two.</summary>
    public HalfSpace WithValuesIn(double[] units)
    {
        var normal = SetUnits.Multiply(Normal, units);
        var size = normal.Select(Math.Abs).DefaultIfEmpty().Max();
        if (size == 0)
            return this;
        var powerBelow = Math.ScaleB(1, Math.ILogB(size));
        var divisor = powerBelow == size ? size : 2 * powerBelow;
        return new HalfSpace(Array.ConvertAll(normal, value => value / divisor), Side / divisor);
    }

    public double SlackAt(double[] point) => Side - Normal.Select((value, k) => value * point[k]).Sum();
}
