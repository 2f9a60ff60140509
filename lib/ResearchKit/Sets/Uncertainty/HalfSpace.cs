namespace ResearchKit;

/// <summary>Normal·ξ ≤ Side, with the largest entry of Normal of size 1.</summary>
internal sealed record HalfSpace(double[] Normal, double Side)
{
    public static HalfSpace Scaled(double[] normal, double side)
    {
        var size = normal.Select(Math.Abs).DefaultIfEmpty().Max();
        if (size == 0)
            return new HalfSpace(normal, side);
        return new HalfSpace(Array.ConvertAll(normal, value => value / size), side / size);
    }

    public double SlackAt(double[] point) => Side - Normal.Select((value, k) => value * point[k]).Sum();
}
