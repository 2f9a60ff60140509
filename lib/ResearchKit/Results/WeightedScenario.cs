namespace ResearchKit;

/// <summary>One scenario of a worst-case distribution.</summary>
public sealed class WeightedScenario
{
    private readonly double[] values;

    internal WeightedScenario(int classIndex, double probability, double[] values, double objective)
    {
        Class = classIndex;
        Probability = probability;
        this.values = values;
        Objective = objective;
    }

    /// <summary>The position of its class in a mixture, counting those of positive probability; otherwise 0.</summary>
    public int Class { get; }

    /// <summary>
    /// Its probability, the class's included. For a scenario that only shows a plan infeasible it has no meaning.
    /// </summary>
    public double Probability { get; }

    /// <summary>A copy of the uncertain values, in the order of declaration.</summary>
    public double[] Values => [.. values];

    /// <summary>
    /// The plan's whole objective in this scenario; the worst infinity where the recourse is infeasible.
    /// </summary>
    public double Objective { get; }

    /// <summary>The probability, the values and the objective.</summary>
    public override string ToString() =>
        $"{Words.Figure(Probability)} at ({string.Join(", ", values.Select(Words.Figure))}): "
        + $"{Words.Figure(Objective)}";
}
