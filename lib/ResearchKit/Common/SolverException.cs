namespace ResearchKit;

/// <summary>A solver refused a call or could not finish for numerical reasons.</summary>
internal sealed class SolverException(string message) : InvalidOperationException(message)
{
    /// <summary>
    /// Whether the cause is not rounding but one that the user must remove, so that no retry is made.
    /// </summary>
    public bool IsFinal { get; init; }
}
