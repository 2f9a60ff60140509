using static ResearchKit.ScipNative;

namespace ResearchKit;

internal sealed class ScipSolver : Solver
{
    public override string Name => "SCIP";

    public override string Version => $"{SCIPmajorVersion()}.{SCIPminorVersion()}.{SCIPtechVersion()}";

    internal override Solver SecondOpinion => Highs;

    internal override ISolverSession Open(ProgramKind kind)
    {
        // Failures come back as statuses; SCIP would also print them to the user's terminal.
        SCIPmessageSetErrorPrinting(0, 0);
        return kind == ProgramKind.Linear ? new ScipLpSession() : new ScipSession(kind);
    }
}
