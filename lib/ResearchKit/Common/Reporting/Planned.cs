namespace ResearchKit;

/// <summary>A part of a solve, with the note that goes into the journal if it is needed.</summary>
internal sealed record Planned<T>(T Part, Note Note);
