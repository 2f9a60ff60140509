namespace ResearchKit.Notebooks;

/// <summary>Puts each label on the side of its marker where it covers least; plotly.js lets labels collide.</summary>
internal static class MapLabels
{
    private static readonly (string Position, int Right, int Up)[] Sides =
    [
        ("top center", 0, 1),
        ("bottom center", 0, -1),
        ("middle right", 1, 0),
        ("middle left", -1, 0),
    ];

    public static string[] Place(MapPoint[] points)
    {
        // Rough pixels are enough to rank four sides.
        var stretch = 1 / Math.Cos(double.DegreesToRadians(points.Average(point => point.Latitude)));
        var scale = 560 / Math.Max(points.Max(point => point.Longitude) - points.Min(point => point.Longitude), 1e-6);
        var taken = points
            .Select(point => new Box(point.Longitude * scale, point.Latitude * scale * stretch, 6, 6))
            .ToList();
        var positions = new string[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            var (marker, half) = (taken[i], 2.7 * points[i].Label.Length);
            var best = Sides
                .Select(side =>
                    (side.Position, Box: new Box(marker.X + side.Right * (half + 8), marker.Y + side.Up * 13, half, 6))
                )
                .MinBy(side => taken.Sum(side.Box.Overlap));
            positions[i] = best.Position;
            taken.Add(best.Box);
        }
        return positions;
    }

    private sealed record Box(double X, double Y, double HalfWidth, double HalfHeight)
    {
        public double Overlap(Box other) =>
            Math.Max(0, HalfWidth + other.HalfWidth - Math.Abs(X - other.X))
            * Math.Max(0, HalfHeight + other.HalfHeight - Math.Abs(Y - other.Y));
    }
}
