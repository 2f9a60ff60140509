namespace ResearchKit;

/// <summary>Chooses <see cref="FiniteProgramSearch"/>.</summary>
internal sealed class FiniteProgramChoice : AmbiguityOracleChoice
{
    public override string Name => "finite program";

    protected override IDistributionSearch Search { get; } = new FiniteProgramSearch();

    protected override Fit Accepts(Oracle asked, AmbiguitySet set) =>
        asked == Oracle.FiniteProgram
            ? Fit.Yes(
                "The algorithm asks for Oracle-1: one nonconvex program in the scenarios and their probabilities."
            )
            : Fit.Irrelevant;

    /// <summary>Spatial branching finds a violation, but cannot prove that there is none. Oracle-2 can.</summary>
    protected override IDistributionSearch SearchForViolation(AmbiguitySet set) =>
        set.SelectorCount > 0 ? new AlternatingSearch() : new BranchAndPriceSearch();

    protected override void AddSolver(ClassTraits traits, StrategyDraft draft) =>
        draft.Add(traits.Whole.SolverOf("Oracle-1's program", ProgramKind.Nonconvex));
}
