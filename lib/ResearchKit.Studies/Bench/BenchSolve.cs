using System.Diagnostics;

namespace ResearchKit.Studies;

/// <summary>How one path ended on a case, with its proved bounds on the optimum.</summary>
internal sealed record BenchSolve(SolveStatus Status, double Lower, double Upper)
{
    public static BenchSolve Of(Solution solution) => new(solution.Status, solution.LowerBound, solution.UpperBound);
}
