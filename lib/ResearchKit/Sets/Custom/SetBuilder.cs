using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>
/// Takes the description of a set for <see cref="UncertaintySet.Custom"/>. The set holds every <see cref="Point"/> for
/// which some values of the auxiliary variables meet all the constraints.
/// </summary>
[Experimental("RK0001")]
public sealed class SetBuilder
{
    private readonly string name;

    // Its first stage holds the coordinates and then the auxiliary variables.
    private readonly TwoStageModel model = new();
    private readonly List<SetRow> rows = [];
    private readonly List<SetCone> cones = [];
    private bool isClosed;

    private SetBuilder(string name, int dimension)
    {
        this.name = name;
        Point = model.FirstStage.Continuous("point", dimension, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The coordinates ξ, which only the constraints bound.</summary>
    public VariableArray Point { get; }

    private IReadOnlyList<Symbol> Variables => model.Symbols[SymbolKind.FirstStage];

    /// <summary>A new real auxiliary variable, by default non-negative.</summary>
    public Variable Continuous(double lower = 0, double upper = double.PositiveInfinity)
    {
        CheckOpen();
        return model.FirstStage.Continuous(NextName(), lower, upper);
    }

    /// <summary>A new auxiliary variable that is 0 or 1.</summary>
    public Variable Binary()
    {
        CheckOpen();
        return model.FirstStage.Binary(NextName());
    }

    /// <summary>Adds a linear constraint on the coordinates and the auxiliary variables.</summary>
    public void Add(Constraint constraint)
    {
        CheckOpen();
        var sign = Guard.NotNull(constraint).Relation == Relation.AtLeast ? -1 : 1;
        var body = Affine(constraint.Body, sign, constraint);
        rows.Add(new SetRow(body, IsEquality: constraint.Relation == Relation.Equal));
    }

    /// <summary>
    /// Adds the cone ‖terms‖₂ ≤ bound. The bound must have an upper limit, from its variables' own bounds or from
    /// linear constraints.
    /// </summary>
    public void AddNormAtMost(IEnumerable<Expression> terms, Expression bound)
    {
        CheckOpen();
        Expression[] entries = [.. Guard.NotNull(terms)];
        if (entries.Length == 0)
            throw new ArgumentException($"A norm of the {name} has no terms. Give at least one.", nameof(terms));
        var forms = new UncertainNumber[entries.Length];
        foreach (var (i, entry) in entries.Index())
            forms[i] = Affine(Guard.NotNull(entry, $"terms[{i}]"), 1, entry);
        cones.Add(new SetCone(forms, Affine(Guard.NotNull(bound), 1, bound), bound.ToString()));
    }

    /// <summary>Runs a user's description once, and returns what it stated.</summary>
    internal static SetDescription Run(string name, int dimension, Action<SetBuilder> describe)
    {
        var builder = new SetBuilder(name, dimension);
        try
        {
            describe(builder);
        }
        finally
        {
            builder.isClosed = true;
        }

        return new SetDescription(
            Dimension: dimension,
            Lower: [.. builder.Variables.Select(variable => variable.Lower)],
            Upper: [.. builder.Variables.Select(variable => variable.Upper)],
            IsBinary: [.. builder.Variables.Select(variable => variable.IsInteger)],
            Rows: [.. builder.rows],
            Cones: [.. builder.cones]
        );
    }

    private string NextName() => $"auxiliary{Variables.Count - Point.Count}";

    private void CheckOpen()
    {
        if (isClosed)
        {
            throw new InvalidOperationException(
                $"The {name} is already made, and a set cannot change. Use the builder only inside `describe`."
            );
        }
    }

    private UncertainNumber Affine(Expression expression, double sign, object statement)
    {
        if (expression.Model is not null && expression.Model != model)
        {
            throw new ArgumentException(
                $"'{statement}' uses variables of a model or of another set. "
                    + $"State the {name} in its builder's Point and auxiliary variables only."
            );
        }

        var constant = expression.Terms.Where(term => term.IsConstant).Sum(term => term.Coefficient);
        var slopes = expression
            .Terms.Where(term => !term.IsConstant)
            .Select(term => (term.Decision!.Index, sign * term.Coefficient));
        return new UncertainNumber(sign * constant, [.. slopes]);
    }
}
