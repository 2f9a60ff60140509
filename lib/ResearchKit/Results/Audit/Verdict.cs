namespace ResearchKit;

/// <summary>How a solve ended, as the user is told after the audit.</summary>
internal sealed record Verdict(SolveStatus Status, string Message, Conflict? Conflict = null);
