namespace ResearchKit.Studies.NingYou;

/// <summary>The algorithm by which an experiment solves a method's problem.</summary>
public enum Route
{
    /// <summary>That of the settings' options, which is the library's fastest unless you name another.</summary>
    Default,

    /// <summary>
    /// Multi-cut Benders for the stochastic program, and the tailored C&amp;CG for the worst cases. Its subproblem is
    /// (B3) where that is valid, and <see cref="Pricing.Program"/> elsewhere, as for a budget that is not whole.
    /// </summary>
    AsPublished,

    /// <summary>The loop and master of the tailored C&amp;CG, with the default's subproblem.</summary>
    PublishedMaster,
}
