using System.Text.Json;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>A line of <c>ledger.csv</c>, as text.</summary>
internal sealed record LedgerRow(
    string Item,
    string Claim,
    string Published,
    string Ours,
    string Data,
    string Profile,
    string Verdict,
    string Note
);
