namespace ResearchKit;

/// <summary>
/// HiGHS for LPs and SCIP for the rest. On masters whose capacities are multiples of general integers, the cuts of HiGHS 1.12
/// remove the optimum, and it then reports a worse plan as optimal or the master as infeasible.
/// </summary>
internal sealed class GeneralIntegerSolver : Solver
{
    private GeneralIntegerSolver()
    {
    }

    public override string Name => "HiGHS, with SCIP for general integers";

    public override string Version => Highs.Version;

    /// <summary>The solver for programs over a model's variables.</summary>
    public static Solver For(CompiledModel model, Solver chosen) =>
        chosen == Highs && model.FirstStage.Concat(model.Recourse).Any(variable => variable.IsInteger && variable.Upper - variable.Lower > 1) ? new GeneralIntegerSolver() : chosen;

    internal override ISolverSession Open(ProgramKind kind) => (kind == ProgramKind.Linear ? Highs : Scip).Open(kind);
}
