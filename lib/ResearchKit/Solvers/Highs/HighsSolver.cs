using System.Runtime.InteropServices;
using static ResearchKit.HighsNative;

namespace ResearchKit;

internal sealed class HighsSolver : Solver
{
    public override string Name => "HiGHS";

    public override string Version => Marshal.PtrToStringUTF8(Highs_version()) ?? "unknown";

    /// <summary>With a big-M of 1e7 or more HiGHS can cut off the optimum, so its bounds cannot be built on.</summary>
    internal override Solver ForLargeCoefficients => Scip;

    /// <summary>
    /// Where capacities are multiples of general integers, the cuts of HiGHS 1.12 can remove the optimum. It then
    /// reports a worse solution as optimal, or the program as infeasible.
    /// </summary>
    internal override Routing Route(ProgramKind kind, bool hasGeneralIntegers) =>
        kind switch
        {
            ProgramKind.Nonconvex => new(Scip, "HiGHS solves no program with products"),
            ProgramKind.MixedInteger when hasGeneralIntegers => new(
                Scip,
                "HiGHS can cut off the optimum where integers are not binary"
            ),
            _ => new(this),
        };

    internal override ISolverSession Open(ProgramKind kind) => new HighsSession(kind);
}
