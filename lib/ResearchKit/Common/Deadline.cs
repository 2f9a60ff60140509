using System.Diagnostics;

namespace ResearchKit;

/// <summary>A time limit and a cancellation token in one. The default never expires.</summary>
internal readonly struct Deadline
{
    private readonly long end;

    public Deadline(TimeSpan? limit, CancellationToken token)
    {
        Token = token;
        if (limit is { TotalDays: < 3650 } span)
            end = Stopwatch.GetTimestamp() + (long)(span.TotalSeconds * Stopwatch.Frequency);
    }

    public CancellationToken Token { get; }

    public double SecondsLeft =>
        end == 0
            ? double.PositiveInfinity
            : Math.Max(0, (end - Stopwatch.GetTimestamp()) / (double)Stopwatch.Frequency);

    public bool HasPassed => Token.IsCancellationRequested || (end != 0 && Stopwatch.GetTimestamp() >= end);

    /// <summary>Whether it can be what stopped a solver, whose own clock may run a little ahead.</summary>
    public bool MayHavePassed => HasPassed || SecondsLeft < 1;

    /// <summary>The status of a solve that this deadline stopped.</summary>
    public SolveStatus Reason => Token.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.LimitReached;

    public void ThrowIfPassed()
    {
        if (HasPassed)
            throw new OperationCanceledException(Token);
    }
}
