namespace ResearchKit;

/// <summary>
/// A two-stage problem in the SMPS format of Birge, Dempster, Gassmann, Gunn, King and Wallace (1987): a model with one
/// uncertain value for each random number of the files, and the distribution of those values.
/// </summary>
public sealed class SmpsProblem
{
    internal const int DefaultListLimit = 100_000,
        DefaultSampleSize = 1000;

    private readonly SmpsSource[] sources;

    private SmpsProblem(TwoStageModel model, SmpsSource[] sources, string[] warnings)
    {
        (Model, this.sources, Warnings) = (model, sources, warnings.AsReadOnly());
        ScenarioCount = sources.Aggregate(1.0, (count, source) =>
            count * (source.Outcomes?.Length ?? double.PositiveInfinity)
        );
        Sampler = Sampler.From(sources.Sum(source => source.Elements.Length), random =>
            [.. sources.SelectMany(source => source.Draw(random))]
        );
    }

    /// <summary>
    /// The model, with the files' names. An uncertain value is called <c>RHS:ROW</c>, <c>COLUMN:ROW</c>,
    /// <c>RANGES:ROW</c> or, for a bound, <c>UP:COLUMN</c> and the like. It is the number itself, not its difference
    /// from the core file's.
    /// </summary>
    public TwoStageModel Model { get; }

    /// <summary>
    /// The number of scenarios of positive probability; +∞ with a continuous distribution, or beyond 1e308.
    /// </summary>
    public double ScenarioCount { get; }

    /// <summary>Draws scenarios from the stoch file's distribution.</summary>
    public Sampler Sampler { get; }

    /// <summary>What was assumed or left out where readers of the format differ, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a problem. Any of the files may be gzipped.</summary>
    /// <param name="coreFile">The path of the core file, such as <c>pgp2.cor</c>.</param>
    /// <param name="timeFile">By default the file beside it that ends in <c>.tim</c> or <c>.time</c>.</param>
    /// <param name="stochFile">By default the one that ends in <c>.sto</c>, <c>.stoc</c> or <c>.stoch</c>.</param>
    /// <exception cref="FileNotFoundException">One of the three is missing.</exception>
    /// <exception cref="InvalidDataException">
    /// A file is malformed or not supported; the message gives the file and line.
    /// </exception>
    public static SmpsProblem Read(string coreFile, string? timeFile = null, string? stochFile = null)
    {
        var core = CoreFile.Read(Existing(Guard.NotNull(coreFile)));
        var stages = TimeFile.Read(Existing(timeFile ?? Beside(coreFile, "time", ".tim", ".time")), core);
        var (sources, warnings) = StochFile.Read(
            Existing(stochFile ?? Beside(coreFile, "stoch", ".sto", ".stoc", ".stoch")),
            core
        );
        return new SmpsProblem(
            new SmpsModelBuilder(core, stages).Build(sources),
            sources,
            [.. core.Warnings, .. warnings]
        );
    }

    /// <summary>Every scenario with its probability, or a sample if there are too many to list.</summary>
    /// <param name="listLimit">The most scenarios to list; 0 always samples.</param>
    /// <param name="sampleSize">The number of independent draws in a sample.</param>
    /// <param name="seed">Fixes the sample.</param>
    public SmpsScenarios Scenarios(int listLimit = DefaultListLimit, int sampleSize = DefaultSampleSize, int seed = 0)
    {
        Guard.Positive(sampleSize, nameof(sampleSize));
        if (ScenarioCount > Guard.NonNegative(listLimit, nameof(listLimit)))
        {
            var whole =
                double.IsFinite(ScenarioCount) ? Words.Figure(ScenarioCount)
                : sources.All(source => source.Outcomes is not null) ? "more than 1E+308"
                : "a continuous distribution";
            return new SmpsScenarios(
                Sampler.Sample(sampleSize, seed),
                Guard.Probabilities(null, sampleSize, "draws"),
                isSample: true,
                FormattableString.Invariant($"{sampleSize} sampled from {whole}, with seed {seed}")
            );
        }

        var (points, probabilities) = (new double[(int)ScenarioCount][], new double[(int)ScenarioCount]);
        for (var i = 0; i < points.Length; i++)
        {
            // The digits of i, in the mixed radix of the sources' sizes, pick the outcomes.
            var (point, rest, end) = (new double[Sampler.Dimension], i, Sampler.Dimension);
            (points[i], probabilities[i]) = (point, 1);
            for (var s = sources.Length - 1; s >= 0; s--)
            {
                (rest, var digit) = Math.DivRem(rest, sources[s].Outcomes!.Length);
                var (values, probability) = sources[s].Outcomes![digit];
                values.CopyTo(point, end -= values.Length);
                probabilities[i] *= probability;
            }
        }

        return new SmpsScenarios(points, probabilities, isSample: false, $"all {points.Length}");
    }

    /// <summary>
    /// The smallest box that holds every scenario: a set for a worst case, or the support of an ambiguity set.
    /// </summary>
    /// <exception cref="InvalidOperationException">A value is normally distributed.</exception>
    public UncertaintySet BoundingBox() =>
        Array.Find(sources, source => source.Upper is [double.PositiveInfinity]) is { Elements: [var (element, line)] }
            ? throw new InvalidOperationException(
                line.Locate(
                    $"{SmpsLine.Quote(element.Name)} is normally distributed, so no box holds it. "
                        + "Make a set from draws of the Sampler."
                )
            )
            : UncertaintySet.Box(
                [.. sources.SelectMany(source => source.Lower)],
                [.. sources.SelectMany(source => source.Upper)]
            );

    private static string Existing(string path) =>
        File.Exists(path)
            ? path
            : throw new FileNotFoundException(
                Directory.Exists(path) ? $"{path} is a folder. Name a file in it." : $"There is no file '{path}'.",
                path
            );

    /// <summary>
    /// The file with the core's stem and one of the extensions. Its letter case matters only to break a tie.
    /// </summary>
    private static string Beside(string coreFile, string kind, params string[] extensions)
    {
        static string Unzipped(string path) =>
            path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        var (folder, stem) = (
            Path.GetDirectoryName(coreFile) ?? "",
            Path.GetFileNameWithoutExtension(Unzipped(coreFile))
        );
        var found = Directory
            .EnumerateFiles(folder.Length == 0 ? "." : folder)
            .Select(path => Path.GetFileName(path))
            .Where(name => extensions.Any(extension => SmpsLine.Same(Unzipped(name), stem + extension)))
            .OrderBy(name => !name.StartsWith(stem, StringComparison.Ordinal))
            .ThenBy(name => name.Length)
            .ThenByDescending(name => name, StringComparer.Ordinal)
            .FirstOrDefault();
        var usual = Path.Combine(folder, stem + extensions[0]);
        return found is null
            ? throw new FileNotFoundException($"{coreFile} has no {kind} file beside it, such as {usual}.", usual)
            : Path.Combine(folder, found);
    }
}
