namespace ResearchKit;

/// <summary>What the outcome of a program says about the maximum of Q − price.</summary>
internal interface IProofReading
{
    /// <summary>Whether the program holds only points beyond the threshold, so that having none is the proof.</summary>
    bool HasCutoff { get; }

    ProgramLimits Limits(SolveContext context);

    /// <summary>The bound on Q − price over the program's points; +∞ if it gives none.</summary>
    double Bound(ProgramResult solved);

    /// <summary>The bound if the program has no point left, given the greatest Q − price among those cut off.</summary>
    double BoundIfEmpty(double excluded);

    /// <summary>What to raise when the deadline has stopped the program.</summary>
    OperationCanceledException Stop(ProgramResult stopped, double excluded);
}
