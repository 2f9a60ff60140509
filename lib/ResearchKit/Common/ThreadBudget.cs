using System.Runtime.ExceptionServices;

namespace ResearchKit;

/// <summary>A number of threads that parallel work shares, however deeply it is nested.</summary>
internal sealed class ThreadBudget(int threads)
{
    private int idleThreads = threads - 1;

    /// <summary>
    /// Computes every item, on the calling thread and on those that are idle. Of several failures
    /// the first item's is raised, as it would be on one thread.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var (results, errors, next, firstFailure) = (new T[count], new Exception?[count], -1, count);

        // Waiting for items rather than for helpers means that a busy thread pool delays nothing.
        var unfinished = count;
        var finished = new TaskCompletionSource();
        void Work()
        {
            for (var i = Interlocked.Increment(ref next); i < count; i = Interlocked.Increment(ref next))
            {
                try
                {
                    results[i] = i < Volatile.Read(ref firstFailure) ? compute(i) : default!;
                }
                catch (Exception error)
                {
                    errors[i] = error;
                    Interlocked.CompareExchange(ref firstFailure, i, count);
                }

                if (Interlocked.Decrement(ref unfinished) == 0)
                    finished.SetResult();
            }
        }

        for (var helpers = 0; helpers < count - 1 && TryClaimThread(); helpers++)
        {
            ThreadPool.QueueUserWorkItem(_ =>
            {
                Work();
                Interlocked.Increment(ref idleThreads);
            });
        }

        Work();
        if (count > 0)
            finished.Task.Wait();
        if (Array.Find(errors, error => error is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
        return results;
    }

    private bool TryClaimThread()
    {
        if (Interlocked.Decrement(ref idleThreads) >= 0)
            return true;
        Interlocked.Increment(ref idleThreads);
        return false;
    }
}
