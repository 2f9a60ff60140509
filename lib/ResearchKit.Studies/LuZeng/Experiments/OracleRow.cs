namespace ResearchKit.Studies.LuZeng;

/// <summary>One oracle on one instance of Table 1, as printed. A run that was stopped has no time.</summary>
internal sealed record OracleRow(
    string Size,
    string Ambiguity,
    string Problem,
    string Support,
    string Oracle,
    double? PrintedGapPercent,
    double? PrintedSeconds
)
{
    public bool IsSmall => Size == "small";

    /// <summary>Whether this is WCEV(F), and not WCEV(O).</summary>
    public bool IsViolation => Problem == "feasibility";

    public Hazard Hazard => Support == "discrete" ? Hazard.Disruption : Hazard.Demand;

    /// <summary>Names the instance.</summary>
    public string Label => $"{Size}, {Ambiguity}, {(IsViolation ? 'F' : 'O')}, {(Hazard == Hazard.Demand ? 'D' : 'U')}";

    public static OracleRow[] All()
    {
        var table = Datasets.Open("lu-zeng/table-1");
        double? Number(string column, int row) =>
            table.Numbers(column, double.NaN)[row] is var number && double.IsNaN(number) ? null : number;
        OracleRow Row(int row) =>
            new(
                table.Text("size")[row],
                table.Text("ambiguity")[row],
                table.Text("problem")[row],
                table.Text("support")[row],
                table.Text("algorithm")[row],
                Number("gap_percent", row),
                Number("seconds", row)
            );
        return [.. Enumerable.Range(0, table.RowCount).Select(Row)];
    }
}
