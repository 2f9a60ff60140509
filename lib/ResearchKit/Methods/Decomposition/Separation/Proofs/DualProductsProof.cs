namespace ResearchKit;

/// <summary>
/// Ning and You's (B3). Its M₀ is derived from the value to be beaten, and where there is none, from the cone.
/// </summary>
internal sealed class DualProductsProof : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (task.Axes() is not { } axes)
            return null;
        var largestDual = LargestDual(task, axes);
        if (double.IsFinite(largestDual))
        {
            var derived = new DualProductFormulation(task.AddFreeDual(axes.Center), task.Recourse, axes, largestDual);
            return new Proof(derived, new DirectReading(task.Request, hasCutoff: false));
        }

        var dual = ProofDual.InCone(task, axes.Center, withScenario: false);
        return new Proof(
            new DualProductFormulation(dual.Parts, task.Recourse, axes, task.Cone.LargestDual),
            dual.Reading
        );
    }

    private static double LargestDual(ProofTask task, FactorAxes axes)
    {
        if (task.Confinement(axes, task.LevelBelowStart) is not { } setting)
            return double.PositiveInfinity;
        using var confined = new ConfinedDual(setting);
        return confined.LargestDual();
    }
}
