namespace ResearchKit.Studies.NingYou;

/// <summary>The paper's (1): buy three goods now, within a common limit, or later at twice the price.</summary>
public sealed class MotivatingExample
{
    /// <summary>States the model.</summary>
    public MotivatingExample()
    {
        Now = Model.FirstStage.Continuous("x", 3);
        var later = Model.Recourse.Continuous("y", 3);
        var need = Model.Uncertain("u", 3);
        Model.Add(Now.Sum() <= 200, "limit");
        Model.Add(3, i => Now[i] + later[i] >= need[i], "need");
        Model.Minimize(Now.Dot([3.0, 5, 6]) + later.Dot([6.0, 10, 12]));
    }

    /// <summary>
    /// The stand-in for Figure 1. Only the class probabilities (0.2, 0.4, 0.3, 0.1) and the numbers of components (2,
    /// 2, 2, 1) are the paper's.
    /// </summary>
    public static Population Population { get; } =
        new(
            Mode(1, 0.1, [12, 15, 12], [0.8, 0.8, 0]),
            Mode(1, 0.1, [28, 10, 25], [0.8, -0.7, 0.5]),
            Mode(2, 0.2, [20, 32, 45], [0.9, 0.8, 0.7]),
            Mode(2, 0.2, [42, 22, 20], [-0.7, 0.8, 0.8]),
            Mode(3, 0.15, [55, 35, 35], [0.5, 0.9, -0.8]),
            Mode(3, 0.15, [35, 50, 50], [0.8, 0, 0.8]),
            Mode(4, 0.1, [60, 55, 60], [0.8, 0.8, 0.8])
        );

    /// <summary>The means of the paper's data, which Table 1 prints as the deterministic decisions.</summary>
    public static double[] PublishedMeans => [33.93, 29.55, 34.30];

    /// <summary>
    /// The upper bounds of the paper's data. Table 1 prints the last two as decisions, and the first is inferred from
    /// its objective.
    /// </summary>
    public static double[] InferredUpperBounds => [71.04, 62.49, 70.87];

    /// <summary>The model.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>The first-stage purchases x.</summary>
    public VariableArray Now { get; }

    private static Population.Mode Mode(int label, double weight, double[] mean, double[] loading) =>
        Population.Mode.Of($"Class {label}", weight, mean, [3, 3, 3], loading);
}
