namespace ResearchKit;

/// <summary>
/// Prices over a box when Q is a sum of parts with coordinates of their own: each part is maximised alone.
/// </summary>
internal sealed class SeparablePricing(RecourseFunction function)
{
    private readonly (GridEnumeration Enumeration, int[] Coordinates)[] parts =
    [
        .. function.Recourse.Parts.Select(part =>
            (new GridEnumeration(part.Recourse.At(function.Plan), [], part.Coordinates), part.Coordinates)
        ),
    ];

    /// <summary>The exact answer, or null if some part would take more evaluations than the limit.</summary>
    public Separated? Price(VertexGrid grid, MomentFunction price, double limit)
    {
        var (surcharges, point, total) = (grid.Surcharges(price), grid.Origin, 0.0);
        foreach (var (enumeration, coordinates) in parts)
        {
            if (enumeration.Best(grid, surcharges, limit) is not var (best, value))
                return null;
            total += value;
            foreach (var k in coordinates)
                point[k] = best[k];
        }

        return Separated.Exactly(point, total, price);
    }
}
