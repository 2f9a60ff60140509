using System.Runtime.ExceptionServices;

namespace ResearchKit;

/// <summary>
/// Passes what a native solver reports during one solve to managed listeners. An exception must not unwind native
/// frames, so the first is kept, the solver is asked to stop, and <see cref="Finish"/> throws it.
/// </summary>
internal sealed class CallbackRelay(Action<string>? log, Action<double, double>? onBounds)
{
    private string unfinishedLine = "";
    private ExceptionDispatchInfo? failure;
    private volatile bool hasSeenABound;
    private volatile bool isMuted;

    public bool WantsLog => log is not null;

    public bool WantsBounds => onBounds is not null;

    /// <summary>Whether a listener has thrown, so that the solver should stop.</summary>
    public bool HasFailed => failure is not null;

    /// <summary>Whether the search has reported a finite bound or a solution. Any thread may ask.</summary>
    public bool HasSeenABound => hasSeenABound;

    /// <summary>Starts the log of a solve, if it is logged. Null if nobody listens to the solve.</summary>
    public static CallbackRelay? Start(MathProgram program, ProgramLimits limits, string solver, ProgramKind kind)
    {
        var log = program.StartLog(solver, kind);
        var onBounds = kind == ProgramKind.Linear ? null : limits.OnBounds;
        return log is null && onBounds is null ? null : new CallbackRelay(log, onBounds);
    }

    /// <summary>Takes a piece of the log, which may hold several lines or part of one.</summary>
    public void Write(string? text)
    {
        if (log is null || HasFailed || isMuted)
            return;
        var lines = (unfinishedLine + text).Split('\n');
        unfinishedLine = lines[^1];
        try
        {
            foreach (var line in lines[..^1])
                log(line.TrimEnd('\r'));
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>Takes the search's bounds. Those as large as the solver's infinity are infinite.</summary>
    public void Report(double bound, double incumbent, double infinity = double.PositiveInfinity)
    {
        if (onBounds is null || HasFailed || isMuted)
            return;
        bound = Math.Abs(bound) < infinity ? bound : Math.CopySign(double.PositiveInfinity, bound);
        incumbent = Math.Abs(incumbent) < infinity ? incumbent : double.PositiveInfinity;
        hasSeenABound |= double.IsFinite(bound) || double.IsFinite(incumbent);
        try
        {
            onBounds(Math.Min(bound, incumbent), incumbent);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>Passes nothing more on, since the caller has stopped waiting for the solver.</summary>
    public void Mute() => isMuted = true;

    /// <summary>After the native call: ends the log's last line, and throws what a listener threw.</summary>
    public void Finish()
    {
        if (unfinishedLine.Length > 0)
            Write("\n");
        failure?.Throw();
    }
}
