namespace ResearchKit;

/// <summary>Branch and bound without cuts, presolve or heuristics.</summary>
public static class PlainBranching
{
    /// <summary>
    /// The solver's LP method under a plain branch and bound. For a large LP with a tight relaxation and a few dozen bounded
    /// integers, this is several times faster than a full MILP solver, which spends its time at the root. Elsewhere it can be far slower.
    /// </summary>
    public static Solver WithPlainBranching(this Solver solver) => new BranchingSolver(Guard.NotNull(solver));

    private sealed class BranchingSolver(Solver inner) : Solver
    {
        public override string Name => $"{inner.Name} with plain branching";

        public override string Version => inner.Version;

        internal override ISolverSession Open(ProgramKind kind) => kind == ProgramKind.MixedInteger ? new BranchingSession(inner) : inner.Open(kind);
    }
}
