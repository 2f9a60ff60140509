using System.Runtime.ExceptionServices;

namespace ResearchKit;

/// <summary>The solver, threads and deadline shared by the parts of one solve.</summary>
internal sealed class SolveContext(Solver solver, int threads)
{
    private int idleThreads = threads - 1;

    public Solver Solver => solver;

    public int Threads => threads;

    public Deadline Deadline { get; set; }

    public ProgramLimits Limits => new(Deadline);

    /// <summary>
    /// Computes every item, on the calling thread and on those that are idle. Nested calls share one allowance of
    /// threads. Of several failures the first item's is raised, as it would be on one thread.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var (results, errors, next) = (new T[count], new Exception?[count], -1);
        void Work()
        {
            for (var i = Interlocked.Increment(ref next); i < count; i = Interlocked.Increment(ref next))
            {
                try
                {
                    results[i] = compute(i);
                }
                catch (Exception error)
                {
                    errors[i] = error;
                    Interlocked.Exchange(ref next, count);
                }
            }
        }

        void WorkThenIdle()
        {
            Work();
            Interlocked.Increment(ref idleThreads);
        }

        var helpers = new List<Task>();
        while (helpers.Count < count - 1 && TryClaimThread())
            helpers.Add(Task.Run(WorkThenIdle));
        Work();
        Task.WaitAll(helpers);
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

/// <summary>How closely a worst-case value is needed.</summary>
internal readonly record struct Tolerance(double Absolute, double Relative = 0)
{
    /// <summary>The error allowed at a value; never less than LP solvers can resolve.</summary>
    public double At(double value) => Math.Max(Absolute, Math.Max(Relative, 1e-10) * Math.Abs(value));
}
