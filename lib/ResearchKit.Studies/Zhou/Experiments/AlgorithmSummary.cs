namespace ResearchKit.Studies.Zhou;

/// <summary>One algorithm's column of Table 4: means over its runs, beside the printed ones.</summary>
internal sealed record AlgorithmSummary(string Method, Solved[] Runs)
{
    public int Closed => Runs.Count(run => run.IsClosed());

    public double CuttingSets => Runs.Average(run => run.Scenarios);

    public double Iterations => Runs.Average(run => run.Iterations);

    public double GapPercent => Runs.Average(run => run.GapPercent());

    public double SecondsPerIteration => Runs.Sum(run => run.Seconds) / Runs.Sum(run => run.Iterations);

    public double MasterSeconds => Runs.Average(run => run.MasterSeconds);

    public double SubproblemSeconds => Runs.Average(run => run.SubproblemSeconds);

    /// <summary>The name, and how many runs were stopped, if any.</summary>
    public string Label => Closed == Runs.Length ? Method : $"{Method}: {Runs.Length - Closed} stopped";

    public static AlgorithmSummary[] Of(IEnumerable<AlgorithmRun> runs) =>
        [
            .. runs.GroupBy(
                run => run.Method,
                run => run.Solved,
                (method, own) => new AlgorithmSummary(method, [.. own])
            ),
        ];

    /// <summary>A figure of Table 4, or NaN for a method that it does not list.</summary>
    public static double Printed(string method, string column)
    {
        var paper = Datasets.Open("zhou/table-4");
        var row = Array.IndexOf(paper.Text("algorithm"), method);
        return row < 0 ? double.NaN : paper.Numbers(column)[row];
    }
}
