namespace ResearchKit;

/// <summary>A method at work on one minimisation, an iteration at a time.</summary>
internal interface IRun : IDisposable
{
    /// <summary>Where it stands. Another thread may read this during an iteration.</summary>
    RunState State { get; }

    /// <summary>Takes one iteration, and says why the run has ended if it has.</summary>
    /// <param name="isLast">Whether no further iteration will be asked for, so that a proof should not wait.</param>
    Ending? Iterate(bool isLast);
}
