using Microsoft.Data.Analysis;
using Plotly.NET;

namespace ResearchKit.Studies;

/// <summary>What an item computed.</summary>
/// <param name="Table">Our numbers beside the published ones.</param>
/// <param name="Claims">The checks; at least one.</param>
/// <param name="Charts">The pictures, in order.</param>
internal sealed record ItemResult(
    DataFrame Table,
    IReadOnlyList<Claim> Claims,
    params IReadOnlyList<GenericChart> Charts
);
