namespace ResearchKit;

/// <summary>Evaluates the points of the set's grid, if those that differ in Q are few enough.</summary>
internal sealed class GridSeparator(SeparationScope scope, ListLimits limits) : ISeparator
{
    public Separated? Separate(SeparationRequest request, bool prove)
    {
        scope.Context.Deadline.ThrowIfPassed();
        if (scope.Support.Grid(request.Price) is not { } grid)
            return null;
        return scope.Grid.Best(grid, grid.Surcharges(request.Price), limits.For(prove)) is var (point, value)
            ? Separated.Exactly(point, value, request.Price)
            : null;
    }
}
