using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>
/// The line under a table, for what its cells cannot say: that rows are left out, or a solve stopped.
/// </summary>
public static class FrameNotes
{
    // A DataFrame has no place for a caption.
    private static readonly ConditionalWeakTable<DataFrame, string> Notes = [];

    /// <summary>
    /// Adds a sentence to the note that is shown under this table, also when it is saved as LaTeX or Markdown, and
    /// returns the same table. A table that is derived from it, by a filter or a sort, starts without a note.
    /// </summary>
    /// <param name="frame">The table.</param>
    /// <param name="note">The sentence, as plain text. Null or empty text adds nothing.</param>
    public static DataFrame WithNote(this DataFrame frame, string? note)
    {
        ArgumentNullException.ThrowIfNull(frame);
        if (!string.IsNullOrWhiteSpace(note))
            Notes.AddOrUpdate(frame, Of(frame) is { } earlier ? $"{earlier} {note}" : note);
        return frame;
    }

    internal static string? Of(DataFrame frame) => Notes.TryGetValue(frame, out var note) ? note : null;

    /// <summary>Adds each text as a paragraph of its own.</summary>
    internal static DataFrame WithParagraphs(this DataFrame frame, params IEnumerable<string> texts)
    {
        foreach (var text in texts)
            frame.WithNote($"\n{text}");
        return frame;
    }

    /// <summary>The note, split at its line breaks.</summary>
    internal static string[] Paragraphs(DataFrame frame) =>
        Of(frame)?.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}
