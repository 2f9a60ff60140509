namespace ResearchKit;

/// <summary>
/// Every choice of method, as ordered lists. An entry accepts or declines with a reason, and holds the thresholds by
/// which it decides. A role goes to the first entry that accepts; of reductions, separators and proofs, all that accept
/// are kept, in order.
/// </summary>
internal static class Planner
{
    private static readonly IChoice<Traits, MasterPlan>[] Masters =
    [
        new SearchMasterChoice(),
        new TreeMasterChoice(),
        new LinearRoundsChoice(),
        new SolverMasterChoice(),
    ];

    private static readonly IChoice<ClassTraits, BoundFactory>[] Bounds =
    [
        new AllReplicasChoice(),
        new MultiCutChoice(),
        new BundledCutsChoice(),
        new AllVerticesChoice(),
        new ReplicasChoice(),
        new CutsChoice(),
        new ReplicasThenCutsChoice(),
    ];

    private static readonly IChoice<ClassTraits, Func<IOracle>>[] Oracles =
    [
        new EvaluationChoice(),
        new ReweightingChoice(),
        new GradientAscentChoice(),
        new MasterPricesChoice(),
        new FiniteProgramChoice(),
        new AlternationChoice(),
        new ColumnGenerationChoice(),
    ];

    private static readonly IChoice<OracleTraits, Func<IOracle>>[] OracleWrappers =
    [
        new FeasibilityFirstChoice(),
        new LocalSearchChoice(),
    ];

    private static readonly IChoice<SetTraits, SeparatorFactory>[] Separators =
    [
        new SupermodularChoice(),
        new ConstantChoice(),
        new ListChoice(),
        new PartsChoice(),
        new GridChoice(),
        new PiecewiseChoice(),
        new AffineChoice(),
        new AscentChoice(),
    ];

    private static readonly IChoice<SetTraits, ProofPlan>[] Proofs =
    [
        new DualProductsProofChoice(),
        new ConfinedProofChoice(),
        new GridProofChoice(),
        new AxesProofChoice(),
        new PolyhedronProofChoice(),
        new EllipsoidProofChoice(),
        new BilinearProofChoice(),
    ];

    /// <summary>The problem in units that suit a solver.</summary>
    public static Reduced Scale(Problem problem, Preferences preferences, StrategyDraft? draft = null)
    {
        IReduction[] scalings =
        [
            new UncertainScaling(preferences.IsStrict, preferences.HasPlugIns),
            new ColumnScaling(preferences.IsStrict),
            new RowScaling(),
            new ObjectiveScaling(),
        ];
        return scalings.Aggregate(Reduced.Of(problem), (reduced, reduction) => Apply(reduction, reduced, draft));
    }

    /// <summary>The problem as the algorithm is to see it.</summary>
    public static Reduced Reduce(Problem problem, Preferences preferences, StrategyDraft draft)
    {
        var scaled = Scale(problem, preferences, draft);
        return preferences.AllowsShortcuts ? scaled : Apply(new HintRemoval(), scaled, draft);
    }

    /// <summary>Applies a reduction if it accepts.</summary>
    public static Reduced Apply(IReduction reduction, Reduced reduced, StrategyDraft? draft)
    {
        var fit = reduction.Accepts(reduced.Problem);
        draft?.Record(StrategyRole.Reduction, reduction.Name, fit);
        return fit.IsAccepted ? reduced.Then(reduction) : reduced;
    }

    /// <summary>The plug-ins of the loop.</summary>
    public static DecompositionSetup Plan(Problem problem, Preferences preferences, StrategyDraft draft)
    {
        var traits = new Traits(problem, preferences);
        Refusals.Check(traits);
        var master = draft.First(StrategyRole.Master, Masters, traits);
        draft.Add(master.Part.Method);
        var oracles = PlanOracles(traits, draft);
        var rule = ProofRules.Choose(traits, master.Part, draft);

        IMaster NewMaster(ClassRecourse[] recourses, SolveContext context)
        {
            var built = master.Part.TryBuild(recourses, context);
            if (built is null)
                return PlanFallback(traits, context.Journal).TryBuild(recourses, context)!;
            context.Journal.Note(master.Note);
            return built;
        }

        return new DecompositionSetup(problem, NewMaster, oracles, rule, derived =>
            PlanAuxiliary(derived, preferences.Solver)
        );
    }

    /// <summary>The oracles alone, to assess a given plan.</summary>
    public static Func<IOracle>[] PlanAssessment(Problem problem, Preferences preferences, StrategyDraft draft)
    {
        var traits = new Traits(problem, preferences.ForAssessment());
        Refusals.Check(traits);
        return PlanOracles(traits, draft);
    }

    /// <summary>How a solver's master bounds each class.</summary>
    public static BoundFactory[] PlanBounds(Traits traits, StrategyDraft draft)
    {
        if (traits.Algorithm.Master == Master.JointReplicas)
            return JointReplicas.Plan(traits, draft);
        return Array.ConvertAll(traits.Classes, each => draft.First(StrategyRole.Bound, Bounds, each, each.Index).Part);
    }

    /// <summary>The oracle within the first wrapper that accepts it, if one does.</summary>
    public static Func<IOracle> Wrap(OracleTraits traits, StrategyDraft draft) =>
        draft.Accepted(StrategyRole.Oracle, OracleWrappers, traits, traits.Class.Index).FirstOrDefault()?.Part
        ?? traits.NewOracle;

    /// <summary>The separators and proofs of each piece of a support.</summary>
    public static SeparationSetup PlanSeparation(ClassTraits traits, UncertaintySet support, StrategyDraft draft)
    {
        SetSetup Piece(UncertaintySet piece)
        {
            var ofPiece = new SetTraits(traits, piece);
            var choices = traits.Preferences.Separators.Concat(Separators);
            Planned<SeparatorFactory>[] separators =
            [
                .. draft.Accepted(StrategyRole.Separator, choices, ofPiece, traits.Index),
            ];
            var proves = traits.Algorithm.Pricing != Pricing.LocalSearch && !ListChoice.AnswersEveryPrice(ofPiece);
            return new SetSetup(piece, separators, proves ? PlanProofs(ofPiece, draft) : []);
        }

        return new SeparationSetup(
            Array.ConvertAll(support.Pieces, Piece),
            DeepensViolations: traits.Preferences.AllowsShortcuts
        );
    }

    /// <summary>The programs to try, up to the first that takes every request.</summary>
    private static Planned<IProofBuilder>[] PlanProofs(SetTraits traits, StrategyDraft draft)
    {
        var proofs = new List<Planned<IProofBuilder>>();
        foreach (var (proof, note) in draft.Accepted(StrategyRole.Proof, Proofs, traits, traits.Class.Index))
        {
            proofs.Add(new Planned<IProofBuilder>(proof.Builder, note));
            draft.Add(traits.Class.Whole.SolverOf("the proof of a worst case", proof.Kind));
            if (proof.TakesEveryRequest)
                break;
        }

        return [.. proofs];
    }

    private static Func<IOracle>[] PlanOracles(Traits traits, StrategyDraft draft)
    {
        draft.Add(traits.SolverOf("the recourse", traits.Model.Recourse));
        return Array.ConvertAll(traits.Classes, each =>
            Seeding.Wrap(each, draft.First(StrategyRole.Oracle, Oracles, each, each.Index).Part, draft)
        );
    }

    /// <summary>
    /// A master that found at the start that it cannot work gives way to the solver's, which always can.
    /// </summary>
    private static MasterPlan PlanFallback(Traits traits, Journal journal)
    {
        var draft = new StrategyDraft(traits.Classes.Length);
        var choice = new SolverMasterChoice();
        var fallback = choice.Make(traits, draft);
        journal.Note(
            new Note(
                StrategyRole.Master,
                choice.Name,
                "The tree's first relaxation is unbounded, which leaves nothing to branch on."
            )
        );
        draft.CopyTo(journal);
        return fallback;
    }

    private static DecompositionSetup PlanAuxiliary(Problem problem, Solver solver) =>
        Plan(problem, new Preferences(Algorithm.Default, solver), new StrategyDraft(problem.Classes.Length));
}
