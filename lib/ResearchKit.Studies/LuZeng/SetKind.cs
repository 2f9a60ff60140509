namespace ResearchKit.Studies.LuZeng;

/// <summary>The kinds of ambiguity set in the paper's tables.</summary>
public enum SetKind
{
    /// <summary>Upper bounds on the means.</summary>
    Moment,

    /// <summary>A Wasserstein ball in the L1 norm.</summary>
    Wasserstein,

    /// <summary>A Wasserstein ball in the L2 norm, whose parameter is the squared radius.</summary>
    WassersteinL2,

    /// <summary>The mixed-integer set of section 6.5, which has no parameter.</summary>
    MixedInteger,
}
