namespace ResearchKit;

/// <summary>Which columns are basic, and which rows' slacks.</summary>
internal sealed record Basis(bool[] Columns, bool[] Rows);
