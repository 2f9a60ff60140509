namespace ResearchKit;

/// <summary>Chooses <see cref="ListSeparator"/>.</summary>
internal sealed class ListChoice : IChoice<SetTraits, SeparatorFactory>
{
    /// <summary>The points that may be evaluated at every plan, and those that may be to prove one.</summary>
    public static ListLimits Limits { get; } = new(ToSearch: 300, ToProve: 10_000);

    public string Name => "point list";

    /// <summary>Whether the list leaves no request to a program.</summary>
    public static bool AnswersEveryPrice(SetTraits traits) => traits.Support is FiniteSet;

    /// <summary>A sentence to append to a reason if the user listed vertices of the set; otherwise empty.</summary>
    public static string Caveat(UncertaintySet support) =>
        support.Pieces.Any(piece => piece.HasGivenVertices) ? " The proof rests on your list of vertices." : "";

    public Fit Accepts(SetTraits traits)
    {
        var support = traits.Support;
        if (support is FiniteSet)
            return Fit.Yes("The set is a list, and each of its points is evaluated.");
        if (!traits.Preferences.AllowsShortcuts || traits.IsAligned)
            return Fit.Irrelevant;
        if (support is BinarySet)
            return traits.Class.HasLinearPrices
                ? Fit.Irrelevant
                : Fit.Yes("Kept ready for a price that joins several coordinates, if the points are few enough.");
        if (!traits.VerticesSuffice)
            return Fit.No("The recourse has uncertain costs or coefficients, so the worst case need not be a vertex.");
        if (support.Candidates(MomentFunction.Zero(support.Dimension)) is not { } points)
            return Fit.No("The set has no list of vertices, or too long a one.");
        var isLong = points.Length > LimitsFor(support).ToProve;
        if (isLong && traits.Class.HasLinearPrices && traits.Class.Set?.Rows.Length == 0)
            return Fit.No($"The set has {Words.Number(points.Length)} vertices, and a program is quicker.");
        var listed = Words.Count(points.Length, "point or vertex", "points or vertices");
        return Fit.Yes($"Evaluates the set's {listed}, where that is quicker than a program.{Caveat(support)}");
    }

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft)
    {
        var limits = LimitsFor(traits.Support);
        return scope => new ListSeparator(scope, limits);
    }

    /// <summary>
    /// Budget sets have a quick program unless a floor cuts them, so only a short list of their vertices pays.
    /// </summary>
    private static ListLimits LimitsFor(UncertaintySet support)
    {
        if (support.Factors is not { } factors)
            return new ListLimits(double.PositiveInfinity, double.PositiveInfinity);
        return factors.Any(factor => factor.Cut is not null) ? Limits : Limits with { ToProve = Limits.ToSearch };
    }
}
