namespace ResearchKit;

/// <summary>
/// One condition E[ψ(ξ)] + Selectors·z ≤ Bound (or =), scaled so that a solver's tolerance is small beside its room.
/// </summary>
/// <param name="Name">The condition as the user stated it.</param>
/// <param name="Functions">ψ for each group, or one for all.</param>
/// <param name="Selectors">The coefficients of z.</param>
/// <param name="Bound">γ.</param>
/// <param name="IsEquality">Whether the multiplier is free.</param>
internal sealed record MomentRow(
    string Name,
    MomentFunction[] Functions,
    (int Index, double Value)[] Selectors,
    double Bound,
    bool IsEquality
)
{
    public static MomentRow Scaled(
        string name,
        UncertaintySet support,
        MomentFunction[] functions,
        (int Index, double Value)[] selectors,
        double bound,
        Relation relation
    )
    {
        var sign = relation == Relation.AtLeast ? -1 : 1;
        var ranges = Array.ConvertAll(functions, function => function.Times(sign).Range(support));
        var (least, most) = (ranges.Min(range => range.Least), ranges.Max(range => range.Most));
        (selectors, bound) = ([.. selectors.Select(term => (term.Index, sign * term.Value))], sign * bound);
        if (relation != Relation.Equal)
            bound = SwitchedRow.ShrinkBigMs(selectors, bound, most);

        // The unit is the room that the bound leaves, not the width of the support, which may be vastly larger.
        var (spread, room) = (
            most - least,
            relation == Relation.Equal ? Math.Min(bound - least, most - bound) : bound - least
        );
        var size =
            spread <= 0 ? selectors.Select(term => Math.Abs(term.Value)).DefaultIfEmpty(Math.Abs(bound)).Max()
            : selectors.Length == 0 && Math.Abs(room) > 1e-14 * spread ? Math.Min(Math.Abs(room), spread)
            : spread;
        var factor = size > 0 ? 1 / size : 1;
        return new MomentRow(
            name,
            [.. functions.Select(function => function.Times(sign * factor, shift: -factor * least))],
            [.. selectors.Select(term => (term.Index, factor * term.Value))],
            factor * (bound - least),
            relation == Relation.Equal
        );
    }

    public MomentFunction For(int group) => Functions[Functions.Length == 1 ? 0 : group];

    /// <summary>
    /// A solver's multiplier of this row, without the rounding error that can make an inequality's negative.
    /// </summary>
    public double Admissible(double multiplier) => IsEquality ? multiplier : Math.Max(0, multiplier);

    /// <summary>γ(z).</summary>
    public double BoundAt(double[] selection) => Bound - Selectors.Sum(term => term.Value * selection[term.Index]);
}
