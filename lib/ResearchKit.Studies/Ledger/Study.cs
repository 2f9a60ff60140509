using Microsoft.Data.Analysis;
using Plotly.NET;

namespace ResearchKit.Studies;

/// <summary>A paper whose results are recomputed.</summary>
/// <param name="Id">Its name in the ledger, such as <c>lu-zeng</c>.</param>
/// <param name="Title">Its authors and title.</param>
/// <param name="Items">Its tables and figures.</param>
internal sealed record Study(string Id, string Title, IReadOnlyList<StudyItem> Items);

/// <summary>A table or figure of a paper.</summary>
/// <param name="Id">Its name within the study, such as <c>table-4</c>.</param>
/// <param name="Shows">What it shows, in a line.</param>
/// <param name="Run">Recomputes it.</param>
internal sealed record StudyItem(string Id, string Shows, Func<RunContext, ItemResult> Run);

/// <summary>What an item computed.</summary>
/// <param name="Table">Our numbers beside the published ones.</param>
/// <param name="Claims">The checks; at least one.</param>
/// <param name="Charts">The pictures, in order.</param>
internal sealed record ItemResult(
    DataFrame Table,
    IReadOnlyList<Claim> Claims,
    params IReadOnlyList<GenericChart> Charts
);
