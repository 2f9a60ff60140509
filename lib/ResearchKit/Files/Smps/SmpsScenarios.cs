namespace ResearchKit;

/// <summary>The scenarios of an <see cref="SmpsProblem"/>: all of them, or a sample.</summary>
public sealed class SmpsScenarios
{
    private readonly string description;

    internal SmpsScenarios(double[][] points, double[] probabilities, bool isSample, string description) =>
        (Points, Probabilities, IsSample, this.description) = (
            points.AsReadOnly(),
            probabilities.AsReadOnly(),
            isSample,
            description
        );

    /// <summary>The scenarios, each in the order of the model's uncertain values.</summary>
    public IReadOnlyList<double[]> Points { get; }

    /// <summary>The probability of each. Those of a sample are equal.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>Whether they were drawn at random, so that an expectation over them is an estimate.</summary>
    public bool IsSample { get; }

    /// <summary>How many there are, and whether and how they were sampled.</summary>
    public override string ToString() => description;
}
