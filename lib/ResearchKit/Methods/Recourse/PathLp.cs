namespace ResearchKit;

/// <summary>
/// The recourse of one plan along paths of nearby scenarios. Where Q is convex in a few uncertain values, a scenario
/// that lies in the <see cref="CriticalRegion"/> of a recent basis needs no call of the solver.
/// </summary>
internal sealed class PathLp(RecourseAtPlan recourse, bool isConvex, SolveContext context) : IDisposable
{
    private const int MostRegions = 32;

    // A decoder's values stay below this.
    private const double Reach = 1e15;

    private readonly RecourseLp program = new(recourse.Model, context);
    private readonly List<(CriticalRegion Region, double[] Gradient)> recent = [];
    private readonly RegionFrame? frame =
        isConvex && recourse.Active.Length <= RegionFrame.MostCoordinates
            ? new RegionFrame(
                recourse,
                Array.ConvertAll(recourse.Model.Uncertain, _ => -Reach),
                Array.ConvertAll(recourse.Model.Uncertain, _ => Reach)
            )
            : null;

    /// <summary>Q and its gradient; +∞ and none where the recourse is infeasible.</summary>
    public (double Value, double[] Gradient) At(double[] scenario, Deadline deadline)
    {
        var offsets = frame?.Constant(1) ?? [];
        frame?.Place(scenario, offsets);
        if (recent.FindIndex(known => known.Region.Holds(offsets)) is >= 0 and var hit)
        {
            recent.Reverse(0, hit + 1);
            return (recent[0].Region.ValueAt(offsets), recent[0].Gradient);
        }

        var result = program.Solve(recourse, scenario, deadline);
        var gradient = result.IsFeasible ? recourse.ScenarioGradient(result) : [];
        if (
            frame is not null
            && result.IsFeasible
            && program.Basis() is { } basis
            && CriticalRegion.Of(frame, basis, result, offsets) is { } region
        )
        {
            recent.Insert(0, (region, gradient));
            recent.RemoveRange(Math.Min(MostRegions, recent.Count), Math.Max(0, recent.Count - MostRegions));
        }

        return (result.Value, gradient);
    }

    public void Dispose() => program.Dispose();
}
