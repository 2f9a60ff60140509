namespace ResearchKit.Studies.NingYou;

/// <summary>One of the paper's Tables 1 to 6, which have a row for each method.</summary>
internal sealed class PublishedTable(int number)
{
    private readonly Table rows = Datasets.Open($"ning-you/table-{number}");

    public int Number => number;

    public string[] Methods => rows.Text("method");

    /// <summary>The printed number, or NaN where there is none.</summary>
    public double Value(string method, string column)
    {
        var row = Array.IndexOf(Methods, method);
        return row < 0 ? double.NaN : rows.Numbers(column, double.NaN)[row];
    }
}
