using System.Runtime.ExceptionServices;

namespace ResearchKit;

/// <summary>Tells listeners every few seconds where a long piece of work stands, so that no solve is silent.</summary>
/// <param name="journal">Where the solvers report their bounds, once someone listens.</param>
/// <param name="status">Describes the work. It is called on another thread while the work goes on.</param>
internal sealed class Heartbeat(Journal journal, Func<string> status)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private Action<string>? listeners;

    public void Listen(Action<string> listener)
    {
        listeners += listener;
        journal.IsWatched = true;
    }

    /// <summary>Does the work. A listener's exception ends the beats, and is raised when the work is done.</summary>
    public T During<T>(Func<T> work)
    {
        if (listeners is not { } listen)
            return work();

        // A thread of its own, since the solve may keep the whole pool busy.
        using var done = new ManualResetEventSlim();
        Exception? failure = null;
        var beats = new Thread(() => failure = Beat(listen, done)) { IsBackground = true };
        beats.Start();
        T result;
        try
        {
            result = work();
        }
        finally
        {
            done.Set();
            beats.Join();
        }

        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        return result;
    }

    private Exception? Beat(Action<string> listen, ManualResetEventSlim done)
    {
        try
        {
            while (!done.Wait(Period))
                listen(status());
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}
