using System.Collections.Concurrent;

namespace ResearchKit;

/// <summary>What one solve has done and is doing, as its parts tell it from any thread.</summary>
internal sealed class Journal
{
    private readonly ConcurrentDictionary<Note, bool> notes = new(concurrencyLevel: 1, capacity: 8);
    private volatile SearchProgress? search;
    private volatile bool provesViolation;

    /// <summary>Takes the solvers' own logs, one line a call and from any thread; null keeps them silent.</summary>
    public Action<string>? SolverLog { get; init; }

    /// <summary>Whether anyone reads <see cref="Search"/>, so that solvers should report their bounds.</summary>
    public bool IsWatched { get; set; }

    /// <summary>The latest report of a solver that is searching a tree; null between such searches.</summary>
    public SearchProgress? Search
    {
        get => search;
        set => search = value;
    }

    /// <summary>Whether the proof at work is about the violation of the rows.</summary>
    public bool ProvesViolation
    {
        get => provesViolation;
        set => provesViolation = value;
    }

    /// <summary>The distinct notes, in an order that does not depend on the threads.</summary>
    public IEnumerable<Note> Notes =>
        notes
            .Keys.OrderBy(note => note.Role)
            .ThenBy(note => note.Name, StringComparer.Ordinal)
            .ThenBy(note => note.Reason, StringComparer.Ordinal)
            .ThenBy(note => note.Class);

    public void Note(Note note) => notes.TryAdd(note, true);

    /// <summary>A handler for a solver's lower bound and incumbent; null if nobody is watching.</summary>
    public Action<double, double>? Watch(Func<double, double, SearchProgress> describe)
    {
        if (!IsWatched)
            return null;
        return (bound, incumbent) => Search = describe(bound, incumbent) with { IsViolation = ProvesViolation };
    }
}
