namespace ResearchKit.Tests.Differential;

/// <summary>The test's own expressions, so that a twin owes nothing to the library's algebra.</summary>
internal sealed class Linear(IEnumerable<Monomial> terms)
{
    public Monomial[] Terms { get; } = [.. terms.Where(term => term.Coefficient != 0)];

    /// <summary>The index of the column, for an expression that is just one.</summary>
    public int Column => Terms.Single().Column.Value;

    public static Linear Sum(IEnumerable<Linear> parts) => new(parts.SelectMany(part => part.Terms));

    public static Linear Sum(int count, Func<int, Linear> part) => Sum(Lists.Of(count, part));

    public static implicit operator Linear(double constant) => new([new Monomial(constant)]);

    public static Linear operator +(Linear left, Linear right) => Sum([left, right]);

    public static Linear operator -(Linear left, Linear right) => left + (-1 * right);

    public static Linear operator *(Linear left, Linear right) =>
        new(
            from a in left.Terms
            from b in right.Terms
            select new Monomial(a.Coefficient * b.Coefficient, a.Column ?? b.Column, a.Value ?? b.Value)
        );

    public static Row operator >=(Linear left, Linear right) => new(left - right, IsEquality: false);

    public static Row operator <=(Linear left, Linear right) => right >= left;

    public Row EqualTo(Linear other) => new(this - other, IsEquality: true);
}
