namespace ResearchKit;

internal sealed class WarmBranchingSolver : Solver
{
    public override string Name => "HiGHS with warm branching";

    public override string Version => Highs.Version;

    internal override Solver ForLargeCoefficients => Highs.ForLargeCoefficients;

    internal override Routing Route(ProgramKind kind, bool hasGeneralIntegers) =>
        kind == ProgramKind.MixedInteger ? new(this) : Highs.Route(kind, hasGeneralIntegers);

    internal override ISolverSession Open(ProgramKind kind) => new WarmBranchingSession();
}
