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
    /// <summary>Whether the stated bound is so small in the row's unit that a solver may overlook it.</summary>
    public bool IsTooFine => Selectors.Length == 0 && StatedBound != 0 && StatedBound * Factor < Tolerances.FineBound;

    /// <summary>The size of γ as the user stated it.</summary>
    private double StatedBound { get; init; }

    /// <summary>What the user's condition was multiplied by.</summary>
    private double Factor { get; init; }

    /// <summary>
    /// The row of a condition, as ≤ or =, with ψ shifted so that its least value on the support is 0.
    /// </summary>
    public static MomentRow Scaled(
        string name,
        UncertaintySet support,
        MomentFunction[] functions,
        (int Index, double Value)[] selectors,
        double bound,
        Relation relation
    )
    {
        var isEquality = relation == Relation.Equal;
        var sign = relation == Relation.AtLeast ? -1 : 1;
        var ranges = Array.ConvertAll(functions, function => function.Times(sign).Range(support));
        var least = ranges.Min(range => range.Least);
        var most = ranges.Max(range => range.Most);
        selectors = Times(selectors, sign);
        bound *= sign;
        if (!isEquality)
            bound = SwitchedRow.ShrinkBigMs(selectors, bound, most);

        var unit = Unit(least, most, selectors, bound, isEquality);
        var factor = unit > 0 ? 1 / unit : 1;
        var scaled = Array.ConvertAll(functions, function => function.Times(sign * factor, shift: -factor * least));
        return new MomentRow(name, scaled, Times(selectors, factor), factor * (bound - least), isEquality)
        {
            StatedBound = Math.Abs(bound),
            Factor = factor,
        };
    }

    /// <summary>
    /// Whether a distribution misses the condition by over half of the stated bound, and not by rounding.
    /// </summary>
    public bool IsOverlookedBy(Atom[] atoms)
    {
        var excess = atoms.Sum(atom => atom.Probability * For(atom.Group).At(atom.Scenario)) - Bound;
        var allowed = (Factor * ((StatedBound / 2) + Tolerances.PlanFeasibility)) + Tolerances.MomentRoom;
        return (IsEquality ? Math.Abs(excess) : excess) > allowed;
    }

    /// <summary>The ψ of a group.</summary>
    public MomentFunction For(int group) => Functions[Functions.Length == 1 ? 0 : group];

    /// <summary>
    /// A solver's multiplier of this row, without the rounding error that can make an inequality's negative.
    /// </summary>
    public double Admissible(double multiplier) => IsEquality ? multiplier : Math.Max(0, multiplier);

    /// <summary>The same condition on ξ'_k = ξ_k / units[k], with the same bound and multiplier.</summary>
    public MomentRow WithValuesIn(double[] units) =>
        this with
        {
            Functions = Array.ConvertAll(Functions, function => function.WithValuesIn(units)),
        };

    /// <summary>γ(z).</summary>
    public double BoundAt(double[] selection) => Bound - Selectors.Sum(term => term.Value * selection[term.Index]);

    private static (int Index, double Value)[] Times((int Index, double Value)[] selectors, double factor) =>
        Array.ConvertAll(selectors, term => (term.Index, factor * term.Value));

    /// <summary>
    /// The room that the bound leaves ψ, where that is known and not nil. The range of ψ may be vastly larger.
    /// </summary>
    private static double Unit(
        double least,
        double most,
        (int Index, double Value)[] selectors,
        double bound,
        bool isEquality
    )
    {
        var spread = most - least;
        if (spread <= 0)
            return selectors.Select(term => Math.Abs(term.Value)).DefaultIfEmpty(Math.Abs(bound)).Max();
        if (selectors.Length > 0)
            return spread;
        var room = Math.Abs(isEquality ? Math.Min(bound - least, most - bound) : bound - least);
        return room > Tolerances.MomentRoom * spread ? Math.Min(room, spread) : spread;
    }
}
