using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>What the front page and the index of tables and figures are made from.</summary>
internal sealed record ReportContent(
    IReadOnlyList<Study> Studies,
    IReadOnlyList<LedgerRow> Ledger,
    IReadOnlyList<NotebookPage> Notebooks,
    IReadOnlyList<SitePage> Manual,
    SitePage? Gallery
);
