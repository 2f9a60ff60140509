using MathNet.Numerics.Distributions;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// A set in the square [−10, 10]², as the cells of a grid, so that sets of any shape can be drawn and measured alike.
/// </summary>
public sealed class PlaneRegion
{
    private const int Cells = 160;
    private const double Reach = 10,
        Width = 2 * Reach / Cells;

    private readonly HashSet<(int X, int Y)> cells;

    private PlaneRegion(IEnumerable<(int X, int Y)> cells) =>
        this.cells = [.. cells.Where(cell => cell is (>= 0 and < Cells, >= 0 and < Cells))];

    /// <summary>The area within the square.</summary>
    public double Area => cells.Count * Width * Width;

    /// <summary>
    /// Our example for the paper's Figure 2, whose law is not printed: three equally likely Gaussians that form an
    /// arch.
    /// </summary>
    public static double[][] ExampleSamples(int count, int seed)
    {
        var random = Seeds.Stream(seed, "plane");
        (double X, double Y, double Angle)[] modes = [(-3, -1.5, 1.1), (0, 2, 0), (3, -1.5, -1.1)];
        return
        [
            .. Enumerable
                .Range(0, Guard.Positive(count, nameof(count)))
                .Select(_ =>
                {
                    var ((x, y, angle), along, across) = (
                        modes[random.Next(modes.Length)],
                        Normal.Sample(random, 0, 1),
                        Normal.Sample(random, 0, 0.35)
                    );
                    return new[]
                    {
                        x + (along * Math.Cos(angle)) - (across * Math.Sin(angle)),
                        y + (along * Math.Sin(angle)) + (across * Math.Cos(angle)),
                    };
                }),
        ];
    }

    /// <summary>The cells whose middle is in the set.</summary>
    public static PlaneRegion Of(UncertaintySet set) =>
        new(Grid(Cells).Where(cell => set.Contains([Middle(cell.X), Middle(cell.Y)])));

    /// <summary>
    /// The cells that a fine grid of a two-dimensional ball is decoded into. That slightly overstates the image.
    /// </summary>
    public static PlaneRegion Of(IDecoder decoder, LatentBall ball)
    {
        const int Steps = 400;
        if (Guard.NotNull(decoder) is not { LatentDimension: 2, Dimension: 2 })
            throw new ArgumentException(
                $"The decoder maps {decoder.LatentDimension} values to {decoder.Dimension}, and only one from "
                    + "2 to 2 can be drawn.",
                nameof(decoder)
            );
        double At(int step) => ball.Radius * ((2.0 * step / (Steps - 1)) - 1);
        return new PlaneRegion(
            decoder.Decode([.. Grid(Steps).Select(node => ball.Project([At(node.X), At(node.Y)]))]).Select(CellOf)
        );
    }

    /// <summary>The share of the points that lie in the region.</summary>
    public double Share(IEnumerable<double[]> points) =>
        points.Average(point => cells.Contains(CellOf(point)) ? 1.0 : 0);

    /// <summary>The cells on its edge, for a scatter chart.</summary>
    public Series Edge(string name)
    {
        var edge = cells
            .Where(cell =>
                !cells.IsSupersetOf([
                    (cell.X - 1, cell.Y),
                    (cell.X + 1, cell.Y),
                    (cell.X, cell.Y - 1),
                    (cell.X, cell.Y + 1),
                ])
            )
            .Order()
            .ToArray();
        return new Series(name, edge.Select(cell => Middle(cell.X)), edge.Select(cell => Middle(cell.Y)));
    }

    private static IEnumerable<(int X, int Y)> Grid(int size) =>
        Enumerable.Range(0, size * size).Select(index => Math.DivRem(index, size));

    private static double Middle(int index) => ((index + 0.5) * Width) - Reach;

    private static (int X, int Y) CellOf(double[] point) =>
        ((int)Math.Floor((point[0] + Reach) / Width), (int)Math.Floor((point[1] + Reach) / Width));
}
