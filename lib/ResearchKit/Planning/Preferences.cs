namespace ResearchKit;

/// <summary>What the user has asked of the planner.</summary>
internal sealed record Preferences(Algorithm Algorithm, Solver Solver)
{
    /// <summary>
    /// Whether an attempt has failed, so that this one scales everything and tightens the master's tolerance.
    /// </summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the user has given separators or a scenario source.</summary>
    public bool HasPlugIns { get; init; }

    /// <summary>The user's source of starting scenarios.</summary>
    public ScenarioSeeds? Seeds { get; init; }

    /// <summary>Whether the worst distribution on the scenarios at hand goes to the master without a proof.</summary>
    public bool SourceIsSurrogate { get; init; }

    /// <summary>The user's own separators, which come before the library's.</summary>
    public IReadOnlyList<IChoice<SetTraits, SeparatorFactory>> Separators { get; init; } = [];

    /// <summary>Whether a given plan is assessed, so that there is no master.</summary>
    public bool IsAssessment { get; init; }

    /// <summary>
    /// Whether worst scenarios may be found by lists, hints and local searches, and not by programs alone.
    /// </summary>
    public bool AllowsShortcuts => Algorithm.Pricing is Pricing.Fastest or Pricing.LocalSearch;

    /// <summary>
    /// Whether a plan's worst violation is computed before its worst cost. Oracle-1 needs a finite Q.
    /// </summary>
    public bool SeparatesFeasibility =>
        Algorithm.Oracle == Oracle.FiniteProgram
        || (Algorithm.CheckFeasibilityFirst && Algorithm.Oracle != Oracle.MasterPrices);

    /// <summary>The same for assessing a plan, where no master supplies prices.</summary>
    public Preferences ForAssessment()
    {
        var oracle = Algorithm.Oracle == Oracle.MasterPrices ? Oracle.ColumnGeneration : Algorithm.Oracle;
        return this with
        {
            Algorithm = Algorithm with { Master = Master.Automatic, Oracle = oracle },
            IsAssessment = true,
        };
    }
}
