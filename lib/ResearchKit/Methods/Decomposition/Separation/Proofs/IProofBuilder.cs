namespace ResearchKit;

/// <summary>One way to state a proof as a program.</summary>
internal interface IProofBuilder
{
    /// <summary>Writes the proof into the task's program; or returns null, and leaves the program empty.</summary>
    Proof? Build(ProofTask task);
}
