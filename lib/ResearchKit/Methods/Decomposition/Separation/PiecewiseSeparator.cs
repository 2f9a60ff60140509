namespace ResearchKit;

/// <summary>
/// On a box, where each part of Q depends on one coordinate, maximises at any separable price. Such a part is the
/// maximum of a few lines, and a line minus the price has a closed-form maximum.
/// </summary>
internal sealed class PiecewiseSeparator(SeparationScope scope, BoxSet box) : ISeparator
{
    private LinearPieces[] Parts =>
        field ??= [
            .. scope.Function.Recourse.Parts.Select(part => new LinearPieces(
                part.Recourse.At(scope.Function.Plan),
                box,
                part.Coordinates[0]
            )),
        ];

    public Separated? Separate(SeparationRequest request, bool prove)
    {
        var price = request.Price;
        var isCurved = price.IsSeparable && box.Grid(price) is null;
        if (!isCurved || !scope.IsWholeSet || scope.Function.Recourse.Parts.Any(part => part.Coordinates.Length > 1))
            return null;

        var point = box.Least.ToArray();
        var total = 0.0;
        foreach (var part in Parts)
        {
            var (at, value) = part.Maximiser(price);
            point[part.Coordinate] = at;
            total += value;
        }

        return Separated.Exactly(point, total, price);
    }
}
