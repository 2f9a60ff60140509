namespace ResearchKit;

/// <summary>What the planner knows of a problem.</summary>
internal sealed class Traits
{
    /// <summary>The most numbers that <see cref="Plans"/> may hold, 160 MB.</summary>
    public const int MostPlanValues = 20_000_000;

    // About a second, since planning has no deadline.
    private const long MostPlanWork = 100_000_000;
    private const int MostPlanVariables = 1_000;

    private readonly Lazy<List<double[]>?> plans;

    public Traits(Problem problem, Preferences preferences)
    {
        Problem = problem;
        Preferences = preferences;
        IntegerCount = Model.FirstStage.Count(variable => variable.IsInteger);
        HasIntegerRecourse = Model.HasIntegerRecourse;
        ReplicaSize = Model.ReplicaSize;
        plans = new(ListPlans);
        Classes = [.. problem.Classes.Select((each, s) => new ClassTraits(this, each, s))];
    }

    public Problem Problem { get; }

    public Preferences Preferences { get; }

    public ClassTraits[] Classes { get; }

    /// <summary>The integers of the first stage.</summary>
    public int IntegerCount { get; }

    public bool HasIntegerRecourse { get; }

    /// <inheritdoc cref="CompiledModel.ReplicaSize"/>
    public int ReplicaSize { get; }

    /// <summary>Every plan of the first stage, listed on first use; null if they are too many.</summary>
    public List<double[]>? Plans => plans.Value;

    public CompiledModel Model => Problem.Model;

    public Algorithm Algorithm => Preferences.Algorithm;

    public bool IsAllInteger => IntegerCount == Model.FirstStage.Length;

    /// <summary>Whether no uncertain value multiplies a recourse variable, and the recourse is an LP.</summary>
    public bool HasFixedRecourse =>
        !HasIntegerRecourse && Model.IsConvexIn(Array.ConvertAll(Model.Uncertain, _ => true));

    /// <summary>Whether any of the variables is an integer with more than two values.</summary>
    public static bool HasGeneralIntegers(IEnumerable<Symbol> variables) =>
        variables.Any(variable => variable.IsInteger && variable.Upper - variable.Lower > 1);

    /// <summary>The solver that would take a program with these variables.</summary>
    public Note SolverOf(string purpose, Symbol[] variables)
    {
        var kind = variables.Any(variable => variable.IsInteger) ? ProgramKind.MixedInteger : ProgramKind.Linear;
        return SolverOf(purpose, kind, HasGeneralIntegers(variables));
    }

    public Note SolverOf(string purpose, ProgramKind kind, bool hasGeneralIntegers = false) =>
        Preferences.Solver.Route(kind, hasGeneralIntegers).Describe(purpose, kind);

    private List<double[]>? ListPlans()
    {
        var variables = Model.FirstStage;
        var isFinite = IsAllInteger && variables.All(variable => double.IsFinite(variable.Upper - variable.Lower));
        var isListable = isFinite && variables.Length <= MostPlanVariables;
        return isListable ? PlanList.Of(Model, MostPlanValues, MostPlanWork) : null;
    }
}
