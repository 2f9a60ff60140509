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
}
