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
    private readonly RegionFrame? frame = isConvex ? FrameOf(recourse) : null;

    /// <summary>Q and its gradient; +∞ and none where the recourse is infeasible.</summary>
    public (double Value, double[] Gradient) At(double[] scenario, Deadline deadline)
    {
        var offsets = frame?.Constant(1) ?? [];
        frame?.Place(scenario, offsets);
        var hit = recent.FindIndex(known => known.Region.Holds(offsets));
        if (hit >= 0)
        {
            recent.Reverse(0, hit + 1);
            return (recent[0].Region.ValueAt(offsets), recent[0].Gradient);
        }

        var result = program.Solve(recourse, scenario, deadline);
        if (!result.IsFeasible)
            return (result.Value, []);
        var gradient = recourse.ScenarioGradient(result);
        var region = frame is null ? null : program.RegionOfBasis(frame, result, offsets);
        if (region is not null)
        {
            recent.Insert(0, (region, gradient));
            if (recent.Count > MostRegions)
                recent.RemoveAt(MostRegions);
        }

        return (result.Value, gradient);
    }

    public void Dispose() => program.Dispose();

    private static RegionFrame? FrameOf(RecourseAtPlan recourse)
    {
        if (recourse.Active.Length > RegionFrame.MostCoordinates)
            return null;
        var least = Array.ConvertAll(recourse.Model.Uncertain, _ => -Reach);
        var most = Array.ConvertAll(recourse.Model.Uncertain, _ => Reach);
        return new RegionFrame(recourse, least, most);
    }
}
