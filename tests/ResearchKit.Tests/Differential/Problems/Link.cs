namespace ResearchKit.Tests.Differential;

/// <summary>
/// A sum of non-negative columns that must be zero unless a binary is one. The wild statement says so with a big-M.
/// </summary>
internal sealed record Link(Linear Flow, int Switch)
{
    /// <summary>No family gains from a larger flow, so any M from here up states the same problem.</summary>
    public const double LeastValidM = 200;
}
