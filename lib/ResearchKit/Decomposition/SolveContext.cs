using System.Runtime.ExceptionServices;

namespace ResearchKit;

/// <summary>The solver, threads and deadline shared by the parts of one solve.</summary>
internal sealed class SolveContext(Solver solver, int threads)
{
    private int idleThreads = threads - 1;

    /// <summary>For what a set works out about itself, which belongs to no solve and so has no chosen solver.</summary>
    public static SolveContext OfSetAlone => new(Solver.Highs, 1);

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

    /// <summary>
    /// The least value of a form over an LP without costs of its own; −∞ unless the solver finds an optimum.
    /// </summary>
    public double Least(MathProgram program, LinearForm form, bool keepsFeasibility = false)
    {
        var terms = form.Merged();
        terms.ForEach(term => program.SetCost(term.Column, term.Value));
        var result = program.Solve(Limits with { KeepsFeasibility = keepsFeasibility });
        terms.ForEach(term => program.SetCost(term.Column, 0));
        Deadline.ThrowIfPassed();
        return result.Status == SolveStatus.Optimal ? result.Objective : double.NegativeInfinity;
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
