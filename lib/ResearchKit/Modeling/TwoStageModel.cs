namespace ResearchKit;

/// <summary>
/// A two-stage linear model: min over x of c·x + Q(x, ξ), where Q is the value of the recourse LP once the uncertain
/// vector ξ is known. A <see cref="Criterion"/> says how to weigh the values of ξ. A constraint belongs to the first
/// stage when it holds neither recourse variables nor uncertain values; every other one must hold in each scenario.
/// </summary>
public sealed partial class TwoStageModel
{
    private readonly List<Constraint> constraints = [];

    /// <summary>An empty model.</summary>
    public TwoStageModel()
    {
        Symbols = new SymbolTable(this);
        FirstStage = new Stage(this, SymbolKind.FirstStage);
        Recourse = new Stage(this, SymbolKind.Recourse);
    }

    /// <summary>The decisions taken before ξ is known.</summary>
    public Stage FirstStage { get; }

    /// <summary>The decisions taken once ξ is known.</summary>
    public Stage Recourse { get; }

    /// <summary>The uncertain values in the order of declaration, which every scenario and set follows.</summary>
    public IReadOnlyList<VariableArray> UncertainValues => Symbols.Arrays(SymbolKind.Uncertain);

    /// <summary>The constraints in the order they were added.</summary>
    public IReadOnlyList<Constraint> Constraints => constraints.AsReadOnly();

    /// <summary>The objective; null until one is set.</summary>
    public Expression? Objective { get; private set; }

    /// <summary>Whether the objective is maximised. The worst case is then the lowest.</summary>
    public bool IsMaximization { get; private set; }

    /// <summary>What the modeller knows about Q beyond its LP. Only the default algorithm uses it.</summary>
    public RecourseHints Hints
    {
        get;
        set => field = Guard.NotNull(value);
    } = new();

    internal SymbolTable Symbols { get; }

    /// <summary>Declares uncertain values.</summary>
    public VariableArray Uncertain(string name, Shape shape) =>
        Symbols.Declare(
            SymbolKind.Uncertain,
            name,
            shape,
            double.NegativeInfinity,
            double.PositiveInfinity,
            isInteger: false
        );

    /// <summary>Declares one uncertain value.</summary>
    public Variable Uncertain(string name) =>
        Symbols.Declare(
            SymbolKind.Uncertain,
            name,
            null,
            double.NegativeInfinity,
            double.PositiveInfinity,
            isInteger: false
        )[0];

    /// <summary>
    /// Declares binaries z that the adversary sets. They appear only in the conditions of an
    /// <see cref="AmbiguitySet"/>, which they make mixed-integer: Lu and Zeng's (33).
    /// </summary>
    public VariableArray Selectors(string name, Shape shape) =>
        Symbols.Declare(SymbolKind.Selector, name, shape, 0, 1, isInteger: true);

    /// <summary>Adds a constraint. Unnamed ones are called c0, c1, … by position.</summary>
    public void Add(Constraint constraint, string? name = null) =>
        constraints.Add(Checked(constraint, name ?? $"c{constraints.Count}"));

    /// <summary>Adds constraint(i) for i = 0, …, count − 1, named <c>name[i]</c>.</summary>
    public void Add(int count, Func<int, Constraint> constraint, string? name = null)
    {
        Guard.NotNull(constraint);
        constraints.AddRange([
            .. Enumerable
                .Range(0, count)
                .Select(i => Checked(constraint(i), name is null ? $"c{constraints.Count + i}" : $"{name}[{i}]")),
        ]);
    }

    /// <summary>Adds constraint(i, j) over a grid, named <c>name[i,j]</c>.</summary>
    public void Add(int rows, int columns, Func<int, int, Constraint> constraint, string? name = null)
    {
        Guard.NotNull(constraint);
        constraints.AddRange([
            .. from i in Enumerable.Range(0, rows)
            from j in Enumerable.Range(0, columns)
            select Checked(
                constraint(i, j),
                name is null ? $"c{constraints.Count + (i * columns) + j}" : $"{name}[{i},{j}]"
            ),
        ]);
    }

    /// <summary>Sets the cost to minimise, of both stages together.</summary>
    public void Minimize(Expression cost) => (Objective, IsMaximization) = (Checked(cost, "The objective"), false);

    /// <summary>Sets the profit to maximise, of both stages together.</summary>
    public void Maximize(Expression profit) => (Objective, IsMaximization) = (Checked(profit, "The objective"), true);

    private Constraint Checked(Constraint constraint, string name)
    {
        var terms = Checked(Guard.NotNull(constraint).Body, $"Constraint '{name}'").Terms;
        if (terms.All(term => term.Decision is null) && terms.Any(term => term.Uncertain is not null))
            throw new ArgumentException(
                $"'{constraint}' restricts only uncertain values. "
                    + "Put it in UncertaintySet.Polyhedron, not in the model.",
                nameof(constraint)
            );
        return new Constraint(constraint.Body, constraint.Relation, name);
    }

    private Expression Checked(Expression expression, string what)
    {
        if (Guard.NotNull(expression).Model is { } owner && owner != this)
            throw new ArgumentException(
                $"{what} uses variables of another model: {expression}. Declare them on this model; "
                    + "in a notebook, re-run the cells that declare them."
            );
        foreach (var term in expression.Terms)
        {
            if (term.Decision is { Kind: SymbolKind.Selector } selector)
                throw new ArgumentException(
                    $"{what} uses the selector {selector.Name}. "
                        + "Selectors belong in the conditions of an AmbiguitySet only."
                );
            if (Math.Abs(term.Coefficient) >= Guard.SolverLimit)
                throw new ArgumentException(
                    $"{what} has the term {Term.Format([term])}, too large for a solver. "
                        + "Keep numbers below 1e15 by changing units."
                );
        }

        return expression;
    }
}
