namespace ResearchKit;

/// <summary>
/// A MILP on the axes of budget sets, with bounds derived from the value to be beaten: see <see cref="ConfinedDual"/>.
/// </summary>
/// <param name="stopsAtThreshold">
/// Whether to ask only if some point beats the best known, with the bounds tightened over the program's own relaxation.
/// Otherwise the subproblem is solved to its optimum, as the papers do. </param>
/// <param name="needsZeroPrice">Whether to leave every price but zero to the set's grid.</param>
internal sealed class ConfinedAxesProof(bool stopsAtThreshold, bool needsZeroPrice) : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (needsZeroPrice && task.Price.Slope.Any(slope => slope != 0))
            return null;
        var level = stopsAtThreshold ? task.Request.Threshold : task.LevelBelowStart;
        if (task.Axes() is not { } axes || task.Confinement(axes, level) is not { } setting)
            return null;

        using var confined = new ConfinedDual(setting);
        var slopes = confined.AxisRanges();
        if (slopes?.Any(range => !double.IsFinite(range.Most - range.Least)) == true)
            return null;
        if (slopes is not null && stopsAtThreshold)
            slopes = ConfinedDual.Tighten(setting, slopes);

        // No dual reaches the level. Below the start's own value, only rounding can make it so.
        var reading = new DirectReading(task.Request, hasCutoff: stopsAtThreshold);
        if (slopes is null)
            return stopsAtThreshold ? new Proof(null, reading) : null;

        var formulation = new FactorFormulation(task.AddFreeDual(axes.Center), axes, slopes);
        if (stopsAtThreshold)
            formulation.Objective.AddAsRow(level, double.PositiveInfinity);
        formulation.Objective.Maximise();
        return new Proof(formulation, reading);
    }
}
