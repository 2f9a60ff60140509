using System.Collections.Concurrent;

namespace ResearchKit;

/// <summary>
/// One started environment. It is not thread safe, so a thread enters it before any call on one of its models.
/// </summary>
internal sealed unsafe class GurobiEnvironment
{
    private const int PollMilliseconds = 10;

    private readonly Lock turn = new();
    private readonly ConcurrentQueue<nint> discarded = new();
    private nint handle;

    private GurobiEnvironment(GurobiLibrary library, nint handle)
    {
        Library = library;
        this.handle = handle;
    }

    public GurobiLibrary Library { get; }

    public int ModelCount { get; private set; }

    /// <exception cref="GurobiLicenceException">Gurobi refuses to start.</exception>
    public static GurobiEnvironment StartAndEnter(GurobiLibrary library)
    {
        nint handle = 0;
        var code = library.GRBemptyenv(&handle);

        // Starting would print the licence.
        if (code == 0)
            code = library.GRBsetintparam(handle, "OutputFlag", 0);
        if (code == 0)
            code = library.GRBstartenv(handle);
        if (code != 0)
        {
            var reason = library.Explain(code, handle);
            if (handle != 0)
                library.GRBfreeenv(handle);
            throw new GurobiLicenceException(
                $"Gurobi {library.Version} at {library.File} did not start: {reason}. It needs a valid "
                    + "licence: put gurobi.lic in your home folder, or name the file in GRB_LICENSE_FILE."
            );
        }

        var environment = new GurobiEnvironment(library, handle);
        environment.turn.Enter();
        return environment;
    }

    public bool TryEnter() => turn.TryEnter();

    /// <summary>Waits for its turn, but not past the deadline.</summary>
    public bool TryEnter(Deadline deadline)
    {
        while (!turn.TryEnter(PollMilliseconds))
        {
            if (deadline.HasPassed)
                return false;
        }

        return true;
    }

    public void Exit()
    {
        FreeDiscarded();
        turn.Exit();
    }

    /// <summary>An empty model, with a copy of this environment's parameters.</summary>
    public nint NewModel()
    {
        nint model = 0;
        var code = Library.GRBnewmodel(handle, &model, "program", 0, 0, 0, 0, 0, 0);
        if (code != 0)
            throw new SolverException($"Gurobi refused GRBnewmodel: {Library.Explain(code, handle)}.");
        ModelCount++;
        return model;
    }

    /// <summary>
    /// Leaves a model for the next thread that exits to free, so that neither a caller nor the finalizer waits for a
    /// solve.
    /// </summary>
    public void Discard(nint model) => discarded.Enqueue(model);

    /// <summary>Frees the environment if it is idle and has no models.</summary>
    public bool TryFree()
    {
        if (!TryEnter())
            return false;
        FreeDiscarded();
        var isUnused = ModelCount == 0;
        if (isUnused)
        {
            // A thread that was waiting for it then gets Gurobi's error for a null environment.
            Library.GRBfreeenv(handle);
            handle = 0;
        }

        turn.Exit();
        return isUnused;
    }

    private void FreeDiscarded()
    {
        while (discarded.TryDequeue(out var model))
        {
            _ = Library.GRBfreemodel(model);
            ModelCount--;
        }
    }
}
