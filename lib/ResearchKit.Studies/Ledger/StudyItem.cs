using Microsoft.Data.Analysis;
using Plotly.NET;

namespace ResearchKit.Studies;

/// <summary>A table or figure of a paper.</summary>
/// <param name="Id">Its name within the study, such as <c>table-4</c>.</param>
/// <param name="Shows">What it shows, in a line.</param>
/// <param name="Run">Recomputes it.</param>
internal sealed record StudyItem(string Id, string Shows, Func<RunContext, ItemResult> Run);
