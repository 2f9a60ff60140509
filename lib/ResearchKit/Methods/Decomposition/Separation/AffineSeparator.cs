namespace ResearchKit;

/// <summary>
/// If Q is affine on a box, as it is when nothing limits capacity, any price leaves a problem without Q. It serves
/// prices that have no grid.
/// </summary>
/// <param name="scope">The box and the plan.</param>
/// <param name="exact">Separators for a linear price, by which Q is shown to be affine.</param>
internal sealed class AffineSeparator(SeparationScope scope, ISeparator[] exact) : ISeparator
{
    private readonly double[] middle =
    [
        .. scope.Support.Least.Zip(scope.Support.Most, (least, most) => (least + most) / 2),
    ];
    private bool? isAffine;

    public Separated? Separate(SeparationRequest request, bool prove)
    {
        var price = request.Price;
        if (!scope.IsWholeSet || scope.Support.Grid(price) is not null || !(isAffine ??= IsAffine()))
            return null;
        var plane = scope.Function.Tangent(middle);
        var point = scope.Support.Cheapest(price.Minus(plane.Gradient), scope.Context);
        var rise = point.Select((value, k) => plane.Gradient[k] * (value - middle[k])).Sum();
        return Separated.Exactly(point, plane.Value + rise, price);
    }

    /// <summary>A convex function is affine if it nowhere rises above its tangent.</summary>
    private bool IsAffine()
    {
        var tangent = scope.Function.Tangent(middle);
        if (double.IsInfinity(tangent.Value))
            return false;
        var slope = MomentFunction.Linear(tangent.Gradient);
        var atMiddle = tangent.Value - slope.At(middle);
        var request = new SeparationRequest(slope, atMiddle, Tolerance: 0, [middle]);
        var highest = exact
            .Select(separator => separator.Separate(request, prove: true))
            .FirstOrDefault(answer => answer is not null);
        var size = Math.Abs(tangent.Value) + slope.Spread(scope.Support);
        return highest is not null && highest.Bound - atMiddle <= Tolerances.ValueRounding * size;
    }
}
