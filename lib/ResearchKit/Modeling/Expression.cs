namespace ResearchKit;

/// <summary>
/// A sum of terms, each a number times at most one decision and at most one uncertain value. Expressions are
/// immutable, and adding two takes constant time, so <c>cost += …</c> in a loop is cheap.
/// </summary>
#pragma warning disable CS0660, CS0661 // == builds a constraint; equality stays that of references.
public class Expression
#pragma warning restore CS0660, CS0661
{
    // Either a leaf with its terms, or leftFactor · left + rightFactor · right.
    private readonly Expression? left;
    private readonly Expression? right;
    private readonly double leftFactor;
    private readonly double rightFactor;
    private Term[]? terms;

    private protected Expression(TwoStageModel? model, params Term[] terms)
    {
        Model = model;
        this.terms = terms;
    }

    private Expression(double leftFactor, Expression left, double rightFactor = 0, Expression? right = null)
    {
        ArgumentNullException.ThrowIfNull(left);
        Model = right is null ? left.Model : CommonModel(left, right);
        (this.leftFactor, this.left, this.rightFactor, this.right) = (
            Guard.Finite(leftFactor, "A coefficient"),
            left,
            rightFactor,
            right
        );
    }

    /// <summary>The model whose variables appear; null for a number.</summary>
    internal TwoStageModel? Model { get; }

    /// <summary>The terms, like ones merged and zeros dropped, in order of first appearance.</summary>
    internal Term[] Terms => terms ??= Flatten();

    /// <summary>A number as an expression.</summary>
    public static implicit operator Expression(double constant) =>
        new(null, Guard.Finite(constant, "A constant") == 0 ? [] : [new Term(null, null, constant)]);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) => new(1, left, 1, Guard.NotNull(right));

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) => new(1, left, -1, Guard.NotNull(right));

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression value) => new(-1, value);

    /// <summary>A multiple.</summary>
    public static Expression operator *(double factor, Expression value) => new(factor, value);

    /// <summary>A multiple.</summary>
    public static Expression operator *(Expression value, double factor) => new(factor, value);

    /// <summary>A fraction.</summary>
    public static Expression operator /(Expression value, double divisor) =>
        divisor != 0
            ? new(1 / divisor, value)
            : throw new ArgumentException($"{value} is divided by zero. Check the data behind the divisor.");

    /// <summary>The product, in which uncertain values may multiply decisions.</summary>
    /// <exception cref="NotSupportedException">Two decisions, or two uncertain values, would be multiplied.</exception>
    public static Expression operator *(Expression left, Expression right) =>
        new(
            CommonModel(Guard.NotNull(left), Guard.NotNull(right)),
            Term.Merge(from a in left.Terms from b in right.Terms select a.Times(b))
        );

    /// <summary>The constraint left ≤ right.</summary>
    public static Constraint operator <=(Expression left, Expression right) => new(left - right, Relation.AtMost);

    /// <summary>The constraint left ≥ right.</summary>
    public static Constraint operator >=(Expression left, Expression right) => new(left - right, Relation.AtLeast);

    /// <summary>The constraint left = right.</summary>
    public static Constraint operator ==(Expression left, Expression right) => new(left - right, Relation.Equal);

    /// <summary>Not a constraint; C# requires it beside <c>==</c>.</summary>
    [Obsolete("!= is not a linear constraint. Use <=, >= or ==, and `is not null` to test a reference.", error: true)]
    public static Constraint operator !=(Expression left, Expression right) =>
        throw new NotSupportedException("!= is not a linear constraint.");

    /// <summary>Σ term(i) for i = 0, …, count − 1.</summary>
    public static Expression Sum(int count, Func<int, Expression> term) =>
        Enumerable.Range(0, count).Select(term).Sum();

    /// <summary>Σ term(i, j) over a grid.</summary>
    public static Expression Sum(int rows, int columns, Func<int, int, Expression> term) =>
        Sum(rows, i => Sum(columns, j => term(i, j)));

    /// <summary>The expression as it would be typed.</summary>
    public override string ToString() => Term.Format(Terms);

    private static TwoStageModel? CommonModel(Expression left, Expression right) =>
        left.Model is null || right.Model is null || left.Model == right.Model
            ? left.Model ?? right.Model
            : throw new ArgumentException(
                $"'{left}' and '{right}' belong to different models. Declare both on the same TwoStageModel; "
                    + "in a notebook, re-run the cells that declare them."
            );

    /// <summary>
    /// Pushes factors down the graph in topological order, so that neither depth nor sharing costs extra.
    /// </summary>
    private Term[] Flatten()
    {
        var pendingParents = new Dictionary<Expression, int>(ReferenceEqualityComparer.Instance);
        var children = new Dictionary<Expression, (Expression Node, double Factor)[]>(
            ReferenceEqualityComparer.Instance
        );
        var stack = new Stack<Expression>([this]);
        while (stack.TryPop(out var node))
        {
            if (node.terms is not null || node.left is null)
                continue;
            children[node] = node.right is null
                ? [(node.left, node.leftFactor)]
                : [(node.right, node.rightFactor), (node.left, node.leftFactor)];
            foreach (var (child, _) in children[node])
            {
                if ((pendingParents[child] = pendingParents.GetValueOrDefault(child) + 1) == 1)
                    stack.Push(child);
            }
        }

        var factors = new Dictionary<Expression, double>(ReferenceEqualityComparer.Instance) { [this] = 1 };
        var found = new List<Term>();
        stack.Push(this);
        while (stack.TryPop(out var node))
        {
            var factor = factors[node];
            if (!children.TryGetValue(node, out var below))
            {
                found.AddRange(node.Terms.Select(term => term with { Coefficient = factor * term.Coefficient }));
                continue;
            }

            foreach (var (child, childFactor) in below)
            {
                factors[child] = factors.GetValueOrDefault(child) + (factor * childFactor);
                if (--pendingParents[child] == 0)
                    stack.Push(child);
            }
        }

        return Term.Merge(found);
    }
}
