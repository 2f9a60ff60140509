namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// The experiment of Figure 6: train a GAN from each of two guesses, and solve the model on the draws of each.
/// </summary>
public static class TwoStarts
{
    private const int TestDraws = 100_000;

    /// <summary>The draws of <see cref="MotivatingExample.Target"/> that the GANs see.</summary>
    public static double[][] Observe(TwoStartsSettings settings) =>
        MotivatingExample.Target.Sample(Guard.NotNull(settings).Observations, seed: 1);

    /// <summary>The two generators before training and at each check, computed as they are enumerated.</summary>
    public static IEnumerable<TrainingStage> Train(
        TwoStartsSettings settings,
        CancellationToken cancellationToken = default
    ) =>
        MotivatingExample.Train(
            Observe(settings),
            settings.Gan,
            settings.CheckInterval,
            settings.EpochLimit,
            settings.ConvergenceShare,
            cancellationToken
        );

    /// <summary>Runs the procedure of Figure 2 on a generator's draws, and tries its plan on the target.</summary>
    /// <returns>
    /// The solution, and the share of 100,000 draws of the target in which its plan fails: NaN without a plan, and the
    /// largest share if the model has several chance constraints.
    /// </returns>
    public static (ChanceSolution Solution, double TrueRisk) Solve(
        TwoStartsSettings settings,
        Sampler generator,
        CancellationToken cancellationToken = default
    )
    {
        var model = Guard.NotNull(settings).Model(settings.Risk, settings.Ambiguity);
        var solution = model.SolveChance(generator, settings.Procedure, cancellationToken);
        if (!solution.HasPlan)
            return (solution, double.NaN);

        var draws = MotivatingExample.Target.Sample(TestDraws, seed: 2);
        var failures = model.ChanceConstraints.Max(constraint => constraint.Violations(solution.Plan, draws));
        return (solution, (double)failures / TestDraws);
    }
}
