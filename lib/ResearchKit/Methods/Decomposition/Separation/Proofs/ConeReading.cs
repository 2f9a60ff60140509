namespace ResearchKit;

/// <summary>
/// The program asks whether any ξ makes "the recourse rows, and cost ≤ threshold + price" infeasible. Its optimum, over
/// a <see cref="DualCone"/>, is positive exactly when one does. So it either confirms the threshold or gives no bound.
/// </summary>
internal sealed class ConeReading(SeparationRequest request, DualCone cone, bool hasCutoff) : IProofReading
{
    // Only the sign of the optimum matters.
    private const double RelativeGap = 0.1;

    public bool HasCutoff => hasCutoff;

    public ProgramLimits Limits(SolveContext context) =>
        new(context.Deadline, RelativeGap, cone.Resolution / 2)
        {
            FeasibilityTolerance = Tolerances.ProofFeasibility,
            OnBounds = context.Journal.Watch(
                (_, _) => new SearchProgress(IsProof: true, request.Best, double.PositiveInfinity)
            ),
        };

    public double Bound(ProgramResult solved) =>
        -solved.Bound <= cone.Resolution ? request.Threshold : double.PositiveInfinity;

    public double BoundIfEmpty(double excluded) => request.Threshold;

    public OperationCanceledException Stop(ProgramResult stopped, double excluded) => new();
}
