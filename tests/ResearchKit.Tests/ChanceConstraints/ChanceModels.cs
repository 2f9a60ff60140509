namespace ResearchKit.Tests;

/// <summary>Chance-constrained problems with known optima.</summary>
internal static class ChanceModels
{
    /// <summary>Pagnoncelli, Ahmed and Shapiro's closed form 2(25 − 18(1 − α)) / (11 − 9(1 − α)) at α = 0.05.</summary>
    public const double BlendingOptimum = 6.44898;

    public static Sampler Nutrients { get; } =
        Sampler.From(2, random => [1 + (3 * random.NextDouble()), (1 + (2 * random.NextDouble())) / 3]);

    public static Sampler Tens { get; } = Sampler.From(1, random => [10 * random.Next(1, 11)]);

    public static Sampler Uniform { get; } = Sampler.From(1, random => [random.NextDouble()]);

    public static TwoStageModel Blending()
    {
        var model = new TwoStageModel();
        var (x, w) = (model.FirstStage.Continuous("x", 2), model.Uncertain("w", 2));
        model.AddChance([(w[0] * x[0]) + x[1] >= 7, (w[1] * x[0]) + x[1] >= 4], risk: 0.05, name: "nutrients");
        model.Minimize(x.Sum());
        return model;
    }

    /// <summary>The true risk of a blend: the two weights are independent and uniform.</summary>
    public static double BlendingRisk(IReadOnlyList<double> x) =>
        1 - (Math.Clamp((4 - ((7 - x[1]) / x[0])) / 3, 0, 1) * Math.Clamp((1 - ((4 - x[1]) / x[0])) * 1.5, 0, 1));

    /// <summary>min x with P(x ≥ d) ≥ 1 − risk, or the same as max −x.</summary>
    public static TwoStageModel Cover(
        double risk,
        bool maximise = false,
        double upper = double.PositiveInfinity,
        DivergenceBall ambiguity = null
    )
    {
        var model = new TwoStageModel();
        var x = model.FirstStage.Continuous("x", upper: upper);
        model.AddChance(x >= model.Uncertain("d"), risk, ambiguity, "cover");
        if (maximise)
            model.Maximize(-x);
        else
            model.Minimize(x);
        return model;
    }
}
