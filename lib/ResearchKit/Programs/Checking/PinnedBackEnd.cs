namespace ResearchKit;

/// <summary>A back end that solves a MILP itself, even one that it would rather hand on.</summary>
internal sealed record PinnedBackEnd(IBackEnd Solver) : IBackEnd
{
    public string Name => Solver.Name;

    public IBackEnd SecondOpinion => Solver.SecondOpinion;

    public IBackEnd ForLargeCoefficients => Solver.ForLargeCoefficients;

    public Routing Route(ProgramKind kind, bool hasGeneralIntegers) =>
        kind == ProgramKind.MixedInteger
            ? new(Solver, "a second opinion was needed")
            : Solver.Route(kind, hasGeneralIntegers);

    public ISolverSession Open(ProgramKind kind) => Solver.Open(kind);
}
