namespace ResearchKit;

/// <summary>The plug-ins that the planner chose for one problem.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="NewMaster">Builds the master on the classes' recourses.</param>
/// <param name="NewOracles">Builds each class's oracle.</param>
/// <param name="ProofRule">Says when a worst case is proved.</param>
/// <param name="PlanAuxiliary">Chooses the plug-ins of a problem derived from this one.</param>
internal sealed record DecompositionSetup(
    Problem Problem,
    MasterFactory NewMaster,
    Func<IOracle>[] NewOracles,
    IProofRule ProofRule,
    Func<Problem, DecompositionSetup> PlanAuxiliary
);
