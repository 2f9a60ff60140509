namespace ResearchKit;

/// <summary>Evaluates every point of a list that holds a maximiser: the set's own points, or its vertices.</summary>
/// <param name="scope">The set and the plan.</param>
/// <param name="limits">
/// The longest list, where a quick program could take its place. That needs a linear price.
/// </param>
internal sealed class ListSeparator(SeparationScope scope, ListLimits limits) : ISeparator
{
    public Separated? Separate(SeparationRequest request, bool prove)
    {
        var price = request.Price;
        if (scope.Support.Candidates(price) is not { } points)
            return null;
        if (points.Length > limits.For(prove) && price.IsLinear && scope.IsWholeSet)
            return null;

        var possible = scope.IsWholeSet ? points : Array.FindAll(points, point => !scope.Impossible.Contains(point));
        var values = scope.Function.Values(possible);
        var best = Enumerable.Range(0, possible.Length).MaxBy(i => values[i] - price.At(possible[i]));
        return Separated.Exactly(possible[best], values[best], price);
    }
}
