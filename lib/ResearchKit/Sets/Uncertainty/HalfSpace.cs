using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>Normal·ξ ≤ Side, with the largest entry of Normal of size 1.</summary>
internal sealed record HalfSpace(double[] Normal, double Side)
{
    public static HalfSpace Scaled(double[] normal, double side) =>
        normal.Select(Math.Abs).DefaultIfEmpty().Max() is > 0 and var size
            ? new HalfSpace(Array.ConvertAll(normal, value => value / size), side / size)
            : new HalfSpace(normal, side);

    public double SlackAt(double[] point) => Side - Normal.Select((value, k) => value * point[k]).Sum();
}
