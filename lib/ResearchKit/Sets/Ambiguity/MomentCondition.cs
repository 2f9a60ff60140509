namespace ResearchKit;

/// <summary>A bound on a <see cref="Moment"/>, or a constraint on selectors alone.</summary>
public sealed class MomentCondition
{
    private readonly string text;

    internal MomentCondition(Moment? moment, Relation relation, Expression bound, string? text = null)
    {
        this.text = text ?? $"{moment} {Sign(relation)} {bound}";
        static bool IsNumberOrSelector(Term term) =>
            term.Uncertain is null && (term.Decision is null || term.Decision.Kind == SymbolKind.Selector);
        if (!Guard.NotNull(bound).Terms.All(IsNumberOrSelector))
            throw new ArgumentException(
                $"In '{this.text}', only numbers and selectors may stand outside a moment. "
                    + "Put uncertain values inside one, such as Moment.Mean(…)."
            );
        Terms = moment?.Terms ?? [];
        Relation = relation;
        Bound = bound;
        Model = CommonModel(moment?.Model, bound.Model);
    }

    internal MomentTerm[] Terms { get; }

    internal Relation Relation { get; }

    internal Expression Bound { get; }

    internal TwoStageModel? Model { get; }

    /// <summary>A constraint on selectors as a condition: the set 𝒵 of Lu and Zeng's (33).</summary>
    public static implicit operator MomentCondition(Constraint constraint) =>
        new(null, constraint.Relation, -constraint.Body, constraint.ToString());

    /// <summary>The condition in mathematical notation.</summary>
    public override string ToString() => text;

    internal static string Sign(Relation relation) =>
        relation switch
        {
            Relation.AtMost => "<=",
            Relation.AtLeast => ">=",
            _ => "==",
        };

    internal static TwoStageModel? CommonModel(TwoStageModel? left, TwoStageModel? right) =>
        left is null || right is null || left == right
            ? left ?? right
            : throw new ArgumentException(
                "An ambiguity set mixes variables of different models. State all of it on one model."
            );
}
