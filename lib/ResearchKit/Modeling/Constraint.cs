namespace ResearchKit;

/// <summary>A comparison of two expressions, made with <c>&lt;=</c>, <c>&gt;=</c> or <c>==</c>.</summary>
public sealed class Constraint
{
    internal Constraint(Expression body, Relation relation, string? name = null) =>
        (Body, Relation, Name) = (body, relation, name);

    /// <summary>The name it has in a model; null before it is added to one.</summary>
    public string? Name { get; }

    /// <summary>Left minus right, which is compared with zero.</summary>
    internal Expression Body { get; }

    internal Relation Relation { get; }

    /// <summary>The constraint with its decisions on the left.</summary>
    public override string ToString()
    {
        Func<Term, bool> isLeft = Body.Terms.Any(term => term.Decision is not null)
            ? term => term.Decision is not null
            : term => !term.IsConstant;
        var right = Body
            .Terms.Where(term => !isLeft(term))
            .Select(term => term with { Coefficient = -term.Coefficient });
        var sign = Relation switch
        {
            Relation.AtMost => "<=",
            Relation.AtLeast => ">=",
            _ => "==",
        };
        return $"{(Name is null ? "" : $"{Name}: ")}{Term.Format([.. Body.Terms.Where(isLeft)])} {sign} "
            + $"{Term.Format([.. right])}";
    }
}
