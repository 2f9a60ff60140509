using System.Diagnostics;

namespace ResearchKit.Studies.NingYou;

/// <summary>The algorithm of a trial.</summary>
internal enum Route
{
    Default,

    /// <summary>
    /// Multi-cut Benders for the stochastic program, and the tailored C&amp;CG with (B3) for the worst cases.
    /// </summary>
    AsPublished,

    /// <summary>The loop and master of the tailored C&amp;CG, with the default's subproblem.</summary>
    PublishedMaster,
}
