namespace ResearchKit;

/// <summary>What the planner knows of one class of a problem.</summary>
internal sealed record ClassTraits(Traits Whole, ScenarioClass Class, int Index)
{
    public Preferences Preferences => Whole.Preferences;

    public Algorithm Algorithm => Whole.Algorithm;

    /// <summary>Whether Q is convex in the coordinates that vary, so that vertices suffice.</summary>
    public bool IsConvex { get; } = !Whole.HasIntegerRecourse && Whole.Model.IsConvexIn(Class.Varies);

    /// <summary>The class's ambiguity set; null if its scenarios are listed.</summary>
    public AmbiguitySet? Set => (Class as AmbiguousClass)?.Set;

    /// <summary>Whether every price is linear in ξ, as under a worst case or bounds on means.</summary>
    public bool HasLinearPrices { get; } = Moments(Class).All(moment => moment.IsLinear);

    /// <summary>Whether a price can have squares, or terms that join coordinates. Kinks alone are not curves.</summary>
    public bool HasCurvedPrices { get; } =
        Moments(Class).Any(moment => !moment.IsSeparable || moment.Curvature.Any(weight => weight != 0));

    private static IEnumerable<MomentFunction> Moments(ScenarioClass scenarios) =>
        scenarios is AmbiguousClass ambiguous ? ambiguous.Set.Rows.SelectMany(row => row.Functions) : [];
}
