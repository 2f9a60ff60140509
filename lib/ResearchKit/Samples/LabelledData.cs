using System.Text;

namespace ResearchKit;

/// <summary>
/// Observations of the uncertain values, each with a label such as the weather or the policy of the day.
/// </summary>
public sealed class LabelledData
{
    private readonly double[][] samples;

    /// <summary>
    /// Pairs samples with labels. Labels that differ only in letter case, spacing, a final period or the width of their
    /// letters are one class.
    /// </summary>
    public LabelledData(IReadOnlyList<double[]> samples, IReadOnlyList<string> labels)
        : this(labels, Guard.Vectors(samples, nameof(samples))) { }

    private LabelledData(IReadOnlyList<string> labels, double[][] samples)
    {
        this.samples = samples;
        Guard.SameLength(Guard.NotNull(labels).Count, nameof(labels), samples.Length, nameof(samples));
        string[] names =
        [
            .. labels.Select(
                (label, i) =>
                    string.IsNullOrWhiteSpace(label)
                        ? throw new ArgumentException(
                            $"labels[{i}] is empty. Label the sample or leave it out.",
                            nameof(labels)
                        )
                        : label.Trim().Normalize()
            ),
        ];
        Labels = names.AsReadOnly();
        Classes =
        [
            .. Enumerable
                .Range(0, names.Length)
                .GroupBy(i => ClassOf(names[i]))
                .Select(like => new DataClass(
                    names[like.First()],
                    (double)like.Count() / names.Length,
                    [.. like.Select(i => samples[i])]
                )),
        ];
    }

    /// <summary>Copies of all observations, in order.</summary>
    public double[][] Samples => Array.ConvertAll(samples, sample => sample.ToArray());

    /// <summary>The label of each observation.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The classes, in the order in which their labels first appear.</summary>
    public IReadOnlyList<DataClass> Classes { get; }

    /// <summary>The sizes and the classes.</summary>
    public override string ToString() =>
        $"{Words.Count(samples.Length, "sample")} in {Words.Count(samples[0].Length, "dimension")}; "
        + $"{string.Join(", ", Classes.Select(each => $"{each.Label} {Words.Figure(each.Probability)}"))}";

    /// <summary>Takes checked samples that nobody else holds, without copying them.</summary>
    internal static LabelledData Adopt(double[][] samples, string[] labels) => new(labels, samples);

    /// <summary>What the spellings of one label have in common.</summary>
    internal static string ClassOf(string label)
    {
        if (!Ascii.IsValid(label))
            label = string.Concat(
                label.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)
            );
        if (label is [.., var last, '.'] && char.IsLetter(last))
            label = label[..^1];
        return string.Join(' ', label.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .ToUpperInvariant()
            .ToLowerInvariant();
    }
}
