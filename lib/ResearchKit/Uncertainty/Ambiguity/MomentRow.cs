namespace ResearchKit;

/// <summary>
/// One condition E[ψ(ξ)] + Selectors·z ≤ Bound (or =), scaled so that ψ varies by about 1 over the support.
/// </summary>
/// <param name="Name">The condition as the user stated it.</param>
/// <param name="Functions">ψ for each group, or one for all.</param>
/// <param name="Selectors">The coefficients of z.</param>
/// <param name="Bound">γ.</param>
/// <param name="IsEquality">Whether the multiplier is free.</param>
internal sealed record MomentRow(string Name, MomentFunction[] Functions, (int Index, double Value)[] Selectors, double Bound, bool IsEquality)
{
    public static MomentRow Scaled(string name, UncertaintySet support, MomentFunction[] functions, (int Index, double Value)[] selectors, double bound, Relation relation)
    {
        var spread = Math.Max(functions.Max(function => function.Spread(support)), selectors.Select(term => Math.Abs(term.Value)).DefaultIfEmpty().Max());
        var size = spread > 0 ? spread : Math.Max(Math.Abs(bound), 1);
        var factor = (relation == Relation.AtLeast ? -1 : 1) / size;
        return new MomentRow(
            name,
            [.. functions.Select(function => MomentFunction.Combine(support.Dimension, [(function, factor)]))],
            [.. selectors.Select(term => (term.Index, factor * term.Value))],
            factor * bound,
            relation == Relation.Equal);
    }

    public MomentFunction For(int group) => Functions[Functions.Length == 1 ? 0 : group];

    /// <summary>γ(z).</summary>
    public double BoundAt(double[] selection) => Bound - Selectors.Sum(term => term.Value * selection[term.Index]);
}
