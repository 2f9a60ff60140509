using System.Diagnostics;

namespace ResearchKit;

/// <summary>Adds up the time spent in each phase.</summary>
internal sealed class PhaseClock
{
    private readonly TimeSpan[] totals = new TimeSpan[Enum.GetValues<Phase>().Length];
    private long enteredAt = Stopwatch.GetTimestamp();

    public Phase Phase { get; private set; }

    public TimeSpan this[Phase phase] => totals[(int)phase];

    public void Enter(Phase phase)
    {
        var now = Stopwatch.GetTimestamp();
        totals[(int)Phase] += Stopwatch.GetElapsedTime(enteredAt, now);
        enteredAt = now;
        Phase = phase;
    }
}
