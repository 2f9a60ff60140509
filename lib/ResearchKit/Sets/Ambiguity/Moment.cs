namespace ResearchKit;

/// <summary>
/// An expectation E[ψ(ξ)] under the unknown distribution. Compare it with a number, or with an expression in
/// <see cref="TwoStageModel.Selectors"/>, to get a condition of an <see cref="AmbiguitySet"/>.
/// </summary>
#pragma warning disable CS0660, CS0661 // == builds a condition; equality stays that of references.
public sealed class Moment
#pragma warning restore CS0660, CS0661
{
    private readonly string text;

    private Moment(TwoStageModel? model, string text, params MomentTerm[] terms)
    {
        Model = model;
        this.text = text;
        Terms = terms;
    }

    internal TwoStageModel? Model { get; }

    internal MomentTerm[] Terms { get; }

    /// <summary>The sum of two moments.</summary>
    public static Moment operator +(Moment left, Moment right) =>
        new(MomentCondition.CommonModel(left.Model, right.Model), $"{left} + {right}", [.. left.Terms, .. right.Terms]);

    /// <summary>The difference of two moments.</summary>
    public static Moment operator -(Moment left, Moment right) => left + (-1 * right);

    /// <summary>A multiple.</summary>
    public static Moment operator *(double factor, Moment moment) =>
        new(
            moment.Model,
            $"{Words.Figure(Guard.Finite(factor, "A factor"))} ({moment})",
            [.. moment.Terms.Select(term => term with { Weight = factor * term.Weight })]
        );

    /// <summary>The condition moment ≤ bound.</summary>
    public static MomentCondition operator <=(Moment moment, Expression bound) => new(moment, Relation.AtMost, bound);

    /// <summary>The condition moment ≥ bound.</summary>
    public static MomentCondition operator >=(Moment moment, Expression bound) => new(moment, Relation.AtLeast, bound);

    /// <summary>The condition moment = bound.</summary>
    public static MomentCondition operator ==(Moment moment, Expression bound) => new(moment, Relation.Equal, bound);

    /// <summary>Not a condition; C# requires it beside <c>==</c>.</summary>
    [Obsolete("!= is not a moment condition. Use <=, >= or ==.", error: true)]
    public static MomentCondition operator !=(Moment moment, Expression bound) =>
        throw new NotSupportedException("!= is not a moment condition.");

    /// <summary>E[value], for an affine function of uncertain values.</summary>
    public static Moment Mean(Expression value) => Of(MomentKind.Linear, value, $"E[{value}]");

    /// <summary>E[|value|]. <c>Absolute(demand - 100)</c> is the mean absolute deviation from 100.</summary>
    public static Moment Absolute(Expression value) => Of(MomentKind.Absolute, value, $"E[|{value}|]");

    /// <summary>E[value²]. <c>Square(demand - 100)</c> is the variance if the mean is 100.</summary>
    public static Moment Square(Expression value) => Of(MomentKind.Square, value, $"E[({value})²]");

    /// <summary>E[left · right], a mixed second moment.</summary>
    public static Moment Product(Expression left, Expression right)
    {
        var difference = 0.25 * (Square(left + right) - Square(left - right));
        return new Moment(difference.Model, $"E[({left})({right})]", difference.Terms);
    }

    /// <summary>The moment in mathematical notation.</summary>
    public override string ToString() => text;

    private static Moment Of(MomentKind kind, Expression value, string text)
    {
        var used = Guard.NotNull(value).Terms.Select(term => term.Decision).OfType<Symbol>().FirstOrDefault();
        if (used is not null)
        {
            throw new NotSupportedException(
                $"{text} uses {used.Name}, but a moment is of uncertain values only. "
                    + "Selectors may appear in the bound that it is compared with."
            );
        }

        return new Moment(value.Model, text, new MomentTerm(kind, 1, UncertainNumber.Of(value.Terms), []));
    }
}
