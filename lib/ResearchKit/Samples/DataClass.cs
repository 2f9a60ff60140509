using System.Text;

namespace ResearchKit;

/// <summary>The observations that share a label.</summary>
public sealed class DataClass
{
    private readonly double[][] samples;

    internal DataClass(string label, double probability, double[][] samples) =>
        (Label, Probability, this.samples) = (label, probability, samples);

    /// <summary>The label, as it was first written.</summary>
    public string Label { get; }

    /// <summary>The class's share of all observations: the maximum likelihood estimate (11) of Ning and You.</summary>
    public double Probability { get; }

    /// <summary>Copies of the observations.</summary>
    public double[][] Samples => Array.ConvertAll(samples, sample => sample.ToArray());

    /// <summary>The label, the count and the probability.</summary>
    public override string ToString() =>
        $"{Label}: {Words.Count(samples.Length, "sample")}, probability {Words.Figure(Probability)}";
}
