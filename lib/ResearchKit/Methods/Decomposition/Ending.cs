namespace ResearchKit;

/// <summary>Why a solve ended.</summary>
internal sealed record Ending(SolveStatus Status, string Message, Conflict? Conflict = null)
{
    public static Ending Stopped(Deadline deadline) =>
        new(
            deadline.Reason,
            deadline.Reason == SolveStatus.Cancelled ? "The solve was cancelled." : "The time limit was reached."
        );
}
