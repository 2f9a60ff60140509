namespace ResearchKit;

/// <summary>
/// Chooses an <see cref="AmbiguityOracle"/> with one kind of search, and goes on to its separators and wrappers.
/// </summary>
internal abstract class AmbiguityOracleChoice : IChoice<ClassTraits, Func<IOracle>>
{
    public abstract string Name { get; }

    protected abstract IDistributionSearch Search { get; }

    public Fit Accepts(ClassTraits traits) =>
        traits.Set is { } set ? Accepts(traits.Algorithm.Oracle, set) : Fit.Irrelevant;

    public Func<IOracle> Make(ClassTraits traits, StrategyDraft draft)
    {
        var set = traits.Set!;
        var separation = Planner.PlanSeparation(traits, set.Support, draft);
        Func<IOracle> With(IDistributionSearch search) =>
            () =>
                new AmbiguityOracle(set, search, separation)
                {
                    ReusesScenarios = traits.Algorithm.ReuseScenarios,
                    KeepsRounds = traits.Preferences.IsAssessment,
                };

        AddSolver(traits, draft);
        return Planner.Wrap(new OracleTraits(traits, With(Search), With(SearchForViolation(set))), draft);
    }

    protected abstract Fit Accepts(Oracle asked, AmbiguitySet set);

    protected virtual IDistributionSearch SearchForViolation(AmbiguitySet set) => Search;

    protected virtual void AddSolver(ClassTraits traits, StrategyDraft draft) =>
        draft.Add(traits.Whole.SolverOf(DistributionLp.Purpose(traits.Set!), ProgramKind.Linear));
}
