using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The real images of some examples, and how far other images are from them.</summary>
/// <param name="examples">The examples.</param>
/// <param name="rows">An image's height.</param>
internal sealed class ExampleImages(IReadOnlyList<ScenarioExample> examples, int rows)
{
    private const int ImagesPerExample = 4;

    /// <summary>The distance between two samples of real images, which is mere noise.</summary>
    public double DistanceOfRealImages =>
        DistanceTo((example, seed) => Real(example, rows, (ImagesPerExample * examples.Count) + seed));

    /// <summary>The percentage of pixels in which two images of one example differ.</summary>
    public double WrongPixelsOfRealImages => WrongPixels(i => Real(examples[i], rows, examples.Count + i));

    public static bool[][] Real(ScenarioExample example, int rows, int seed, bool isWeighted = false)
    {
        var mass = example.WorstCase.Sum(at => at.Probability);
        return ScenarioImage.Encode(
            example.Request.Set.Support,
            [.. example.WorstCase.Select(at => at.Values)],
            isWeighted ? [.. example.WorstCase.Select(at => at.Probability / mass)] : null,
            rows,
            Seeds.Derive(seed, "image")
        );
    }

    public static double DifferingPercent(bool[][] first, bool[][] second) =>
        100 * first.Zip(second, (one, other) => one.Zip(other, (a, b) => a == b ? 0.0 : 1).Average()).Average();

    public double Distance(ScenarioGenerator generator) =>
        DistanceTo((example, seed) => generator.Generate(example.Request, Seeds.Derive(seed, "noise")));

    public double WrongPixelsOf(ScenarioGenerator generator) =>
        WrongPixels(i => generator.Generate(examples[i].Request, 0));

    private double WrongPixels(Func<int, bool[][]> image) =>
        examples.Select((example, i) => DifferingPercent(Real(example, rows, i), image(i))).Average();

    private double DistanceTo(Func<ScenarioExample, int, bool[][]> draw) =>
        ScenarioImage.FrechetDistance(Sample((example, seed) => Real(example, rows, seed)), Sample(draw));

    private bool[][][] Sample(Func<ScenarioExample, int, bool[][]> draw) =>
        [
            .. Enumerable
                .Range(0, ImagesPerExample * examples.Count)
                .Select(seed => draw(examples[seed / ImagesPerExample], seed)),
        ];
}
