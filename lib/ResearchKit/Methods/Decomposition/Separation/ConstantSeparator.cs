namespace ResearchKit;

/// <summary>Where the plan leaves ξ no way to change Q, the cheapest point is the maximiser.</summary>
internal sealed class ConstantSeparator(SeparationScope scope) : ISeparator
{
    public Separated? Separate(SeparationRequest request, bool prove)
    {
        if (scope.Function.AtPlan.Active.Length > 0 || !scope.IsWholeSet)
            return null;
        var point = scope.Support.Cheapest(request.Price, scope.Context);
        return Separated.Exactly(point, scope.Function.Value(point), request.Price);
    }
}
