namespace ResearchKit;

/// <summary>
/// The plug-ins of the decomposition loop. Every combination that ends as optimal gives the same optimum. Start from a
/// preset and change it with <c>with</c>.
/// </summary>
public sealed record Algorithm
{
    /// <summary>The fastest exact method that the library knows for the problem at hand.</summary>
    public static Algorithm Default { get; } = new();

    /// <summary>One program with a replica for every scenario or vertex. Sets with too many are refused.</summary>
    public static Algorithm ExtensiveForm { get; } = new() { Master = Master.Extensive };

    /// <summary>
    /// C&amp;CG-DRO as published: Lu and Zeng's Algorithm 1 with master (21) in the form of Remark 8(ii), Oracle-2 and
    /// refinements C1 and C2. Unlike Step 1, the master starts with one distribution of the set, which bounds it.
    /// </summary>
    public static Algorithm CcgDro { get; } =
        new()
        {
            Master = Master.Replicas,
            Oracle = Oracle.ColumnGeneration,
            Pricing = Pricing.Program,
            CheckFeasibilityFirst = true,
        };

    /// <summary>
    /// Benders-DRO, their Remark 9, with feasibility cuts. Under an expectation it is multi-cut Benders.
    /// </summary>
    public static Algorithm BendersDro { get; } = CcgDro with { Master = Master.Cuts };

    /// <summary>
    /// C&amp;CG with one scenario an iteration, or one for each Wasserstein sample. Under a worst case it is Zeng and
    /// Zhao's.
    /// </summary>
    public static Algorithm BasicCcg { get; } =
        new()
        {
            Master = Master.Replicas,
            Oracle = Oracle.MasterPrices,
            Pricing = Pricing.Program,
        };

    /// <summary>As <see cref="BasicCcg"/>, with cuts in place of replicas.</summary>
    public static Algorithm BasicBenders { get; } = BasicCcg with { Master = Master.Cuts };

    /// <summary>
    /// The tailored C&amp;CG as published: Ning and You's Figure 5, with the master (MP) and the subproblem (B3) for
    /// each basic set. The master starts with one scenario of each class, which bounds it, and M₀ is derived.
    /// </summary>
    public static Algorithm TailoredCcg { get; } =
        new()
        {
            Master = Master.JointReplicas,
            Oracle = Oracle.MasterPrices,
            Pricing = Pricing.DualProducts,
        };

    /// <summary>The master problem.</summary>
    public Master Master { get; init; }

    /// <summary>The oracle for worst-case expectations.</summary>
    public Oracle Oracle { get; init; }

    /// <summary>The method for worst scenarios.</summary>
    public Pricing Pricing { get; init; }

    /// <summary>
    /// Whether to compute the worst expected violation (16) before the cost, and to give the master the slacks and the
    /// feasibility constraint of (21). Otherwise infeasible scenarios are handled as pricing meets them. Oracle-1
    /// always checks first, by column generation, and <see cref="Oracle.MasterPrices"/> never.
    /// </summary>
    public bool CheckFeasibilityFirst { get; init; }

    /// <summary>Refinement C1: column generation starts from the scenarios of earlier iterations.</summary>
    public bool ReuseScenarios { get; init; } = true;

    /// <summary>
    /// Refinement C2: only scenarios of positive probability enter the master. Switching it off needs
    /// <see cref="CheckFeasibilityFirst"/>, whose slacks let the master hold scenarios that cannot occur.
    /// </summary>
    public bool DropUnusedScenarios { get; init; } = true;

    /// <summary>Refinement C3: the cost oracle starts from the feasibility oracle's distribution.</summary>
    public bool SeedFromFeasibility { get; init; }

    internal bool SeparatesFeasibility =>
        Oracle == Oracle.FiniteProgram || (CheckFeasibilityFirst && Oracle != Oracle.MasterPrices);

    /// <summary>The model as this algorithm sees it, after refusing combinations that cannot work.</summary>
    internal CompiledModel Admit(CompiledModel model, Criterion criterion)
    {
        criterion.CheckAgainst(model);
        if (!Enum.IsDefined(Master) || !Enum.IsDefined(Oracle) || !Enum.IsDefined(Pricing))
            throw new ArgumentException(
                $"The algorithm has a setting that does not exist: {Master}, {Oracle}, {Pricing}."
            );
        if (!DropUnusedScenarios && !SeparatesFeasibility)
            throw new NotSupportedException(
                "DropUnusedScenarios = false needs CheckFeasibilityFirst = true and an oracle that finds distributions."
            );
        if (
            Oracle == Oracle.MasterPrices
            && (
                Master is Master.Search or Master.Tree
                || criterion.Classes.Any(scenarios => scenarios is AmbiguousClass { Set.SelectorCount: > 0 })
            )
        )
            throw new NotSupportedException(
                "Basic C&CG and basic Benders need the master's multipliers, which neither a search, a tree "
                    + "nor a mixed-integer ambiguity set has. Use Algorithm.CcgDro or Algorithm.Default."
            );
        if (Pricing == Pricing.LocalSearch && (Oracle != Oracle.Automatic || CheckFeasibilityFirst))
            throw new NotSupportedException(
                "The published oracles need exact pricing. "
                    + "Use Pricing.LocalSearch with Oracle.Automatic and CheckFeasibilityFirst = false."
            );
        foreach (
            var latent in criterion
                .Classes.OfType<AmbiguousClass>()
                .Select(scenarios => scenarios.Set.Support)
                .OfType<LatentSet>()
                .Where(_ => Pricing == Pricing.Program)
        )
            latent.RequireExact();
        if (Master == Master.Cuts && model.Recourse.FirstOrDefault(variable => variable.IsInteger) is { } integer)
            throw new NotSupportedException(
                $"Integer recourse ({integer.Name}) has no Benders cuts. "
                    + "Use Algorithm.Default or Algorithm.ExtensiveForm."
            );
        if (Master == Master.Tree && !TreeMaster.Admits(model))
            throw new NotSupportedException(
                "Master.Tree needs a first stage of whole numbers, and a continuous recourse whose costs and "
                    + "coefficients are certain. Use Master.Automatic."
            );
        if (
            Master == Master.JointReplicas
            && (
                SeparatesFeasibility
                || !criterion.Classes.All(scenarios => scenarios is AmbiguousClass { Set.Rows.Length: 0 })
            )
        )
            throw new NotSupportedException(
                "Ning and You's master (MP) needs a worst case in every class, and has no separate check of "
                    + "feasibility. Use Algorithm.Default."
            );
        foreach (var scenarios in Pricing == Pricing.DualProducts ? criterion.Classes.OfType<AmbiguousClass>() : [])
            DualProductFormulation.Check(scenarios, model);
        return Pricing is Pricing.Program or Pricing.DualProducts ? model with { Hints = new RecourseHints() } : model;
    }

    internal IOracle OracleFor(ScenarioClass scenarios) =>
        scenarios switch
        {
            AmbiguousClass { Set: var set } => LocalOracleFor(set)
                ?? (SeparatesFeasibility ? new FeasibilityFirstOracle(set, this) : new AmbiguityOracle(set, this)),
            _ => new KnownOracle((KnownClass)scenarios, takesShortcuts: Master != Master.Cuts),
        };

    /// <summary>The oracle of a set that is searched without a proof; null for any other.</summary>
    internal IOracle? LocalOracleFor(AmbiguitySet set) =>
        (set.Support, Pricing) switch
        {
            (LatentSet latent, not Pricing.Program) => new LatentOracle(latent),
            (_, Pricing.LocalSearch) => new UnprovedOracle(
                new AmbiguityOracle(set, this with { Pricing = Pricing.Fastest })
            ),
            _ => null,
        };
}
