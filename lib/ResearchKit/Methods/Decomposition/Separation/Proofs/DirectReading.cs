namespace ResearchKit;

/// <summary>The program is max Q − price itself, which needs a finite range for every sensitivity.</summary>
internal sealed class DirectReading(SeparationRequest request, bool hasCutoff) : IProofReading
{
    // The program gets this share of the request's tolerance.
    private const double GapShare = 0.25;

    public bool HasCutoff => hasCutoff;

    public ProgramLimits Limits(SolveContext context) =>
        new(context.Deadline, RelativeGap: 0, GapShare * request.Tolerance)
        {
            FeasibilityTolerance = Tolerances.ProofFeasibility,
            OnBounds = context.Journal.Watch(
                (bound, incumbent) =>
                    new SearchProgress(
                        IsProof: true,
                        Math.Max(request.Best, -incumbent),
                        Math.Max(request.Best, -bound)
                    )
            ),
        };

    public double Bound(ProgramResult solved) => -solved.Bound;

    public double BoundIfEmpty(double excluded) => hasCutoff ? request.Threshold : Math.Max(excluded, request.Best);

    public OperationCanceledException Stop(ProgramResult stopped, double excluded) =>
        new ProofStoppedException(Math.Max(Math.Max(excluded, request.Threshold), Bound(stopped)));
}
