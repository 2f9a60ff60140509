using System.Collections.Concurrent;

namespace ResearchKit;

/// <summary>What one solve has done, as its parts tell it from any thread.</summary>
internal sealed class Journal
{
    private readonly ConcurrentDictionary<Note, bool> notes = new(concurrencyLevel: 1, capacity: 8);

    /// <summary>Takes the solvers' own logs, one line a call and from any thread; null keeps them silent.</summary>
    public Action<string>? SolverLog { get; init; }

    /// <summary>The distinct notes, in an order that does not depend on the threads.</summary>
    public IEnumerable<Note> Notes =>
        notes
            .Keys.OrderBy(note => note.Role)
            .ThenBy(note => note.Name, StringComparer.Ordinal)
            .ThenBy(note => note.Reason, StringComparer.Ordinal);

    public void Note(Note note) => notes.TryAdd(note, true);
}
