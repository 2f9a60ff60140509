using Microsoft.Data.Analysis;
using Plotly.NET;

namespace ResearchKit.Studies;

/// <summary>A paper whose results are recomputed.</summary>
/// <param name="Id">Its name in the ledger, such as <c>lu-zeng</c>.</param>
/// <param name="Title">Its authors and title.</param>
/// <param name="Items">Its tables and figures.</param>
internal sealed record Study(string Id, string Title, IReadOnlyList<StudyItem> Items);
