namespace ResearchKit;

/// <summary>A solver refused a call or could not finish for numerical reasons.</summary>
internal sealed class SolverException(string message) : InvalidOperationException(message);
