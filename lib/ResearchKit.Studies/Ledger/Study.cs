namespace ResearchKit.Studies;

/// <summary>A paper whose results are recomputed.</summary>
/// <param name="Id">Its name in the ledger, such as <c>lu-zeng</c>.</param>
/// <param name="Title">Its authors and title.</param>
/// <param name="Items">Its tables and figures.</param>
internal sealed record Study(string Id, string Title, IReadOnlyList<StudyItem> Items)
{
    /// <summary>
    /// Each trial records it. Raise it with any change that alters what a trial of the study returns.
    /// </summary>
    public int Version { get; init; } = 1;
}
