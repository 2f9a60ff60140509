namespace ResearchKit;

/// <summary>
/// On a box, where Q is a sum of parts with coordinates of their own, maximises each part alone on its grid.
/// </summary>
internal sealed class PartsSeparator(SeparationScope scope, ListLimits limits) : ISeparator
{
    public Separated? Separate(SeparationRequest request, bool prove)
    {
        scope.Context.Deadline.ThrowIfPassed();
        if (
            !scope.IsWholeSet
            || scope.Function.Recourse.Parts.Length <= 1
            || scope.Support.Grid(request.Price) is not { } grid
        )
            return null;

        var surcharges = grid.Surcharges(request.Price);
        var point = grid.Origin;
        var total = 0.0;
        foreach (var (partGrid, coordinates) in scope.PartGrids)
        {
            if (partGrid.Best(grid, surcharges, limits.For(prove)) is not var (best, value))
                return null;
            total += value;
            foreach (var k in coordinates)
                point[k] = best[k];
        }

        return Separated.Exactly(point, total, request.Price);
    }
}
