namespace ResearchKit.Studies.LuZeng;

/// <summary>A row with our default result, and those of the published algorithms that were run on it.</summary>
internal sealed record RowRun(PaperRow Row, RowOutcome Default, IReadOnlyDictionary<string, RowOutcome> Published);

/// <summary>The trials behind one of Tables 2 to 8.</summary>
internal sealed record TableRun(int Number, RowRun[] Rows, double BaselineSeconds)
{
    /// <summary>How the published algorithms' runs fall short of the paper's.</summary>
    public string Reduction => FormattableString.Invariant(
        $"{BaselineSeconds} s a run in place of 7,200 s{(Rows.Any(run => run.Published.Count < run.Row.Printed.Count) ? $"; {Rows.Sum(run => run.Published.Count)} of {Rows.Sum(run => run.Row.Printed.Count)} runs" : "")}");

    public DataOrigin Data => Number is 2 or 4 ? DataOrigin.Public : DataOrigin.StandIn;

    /// <summary>The rows of a profile: quick takes the smallest size and sample.</summary>
    public static PaperRow[] RowsOf(int number, Profile profile) =>
        [.. PaperRow.OfTable(number).Where(row => profile == Profile.Paper || row is { Instance.SiteCount: 15, Samples: <= 50 })];

    /// <summary>
    /// Runs the default on every row, then the published algorithms: on the first row if quick, and otherwise on all
    /// but those where the same algorithm has already run out of time with fewer samples.
    /// </summary>
    public static TableRun Of(RunContext context, int number)
    {
        var (rows, limit) = (RowsOf(number, context.Profile), RowTrial.BaselineSeconds(context.Profile));
        var defaults = Array.ConvertAll(rows, row => RowTrial.RunDefault(context, row));
        var stopped = new HashSet<(FacilityInstance, double, string)>();
        var runs = new List<RowRun>();
        foreach (var (row, ours) in rows.Zip(defaults))
        {
            var published = new Dictionary<string, RowOutcome>();
            foreach (var method in context.Profile == Profile.Paper || runs.Count == 0 ? row.Printed.Select(printed => printed.Algorithm) : [])
            {
                if (!stopped.Contains((row.Instance, row.R, method)) && !(published[method] = RowTrial.Run(context, row, method, RowTrial.PaperGap, limit)).IsClosed())
                    stopped.Add((row.Instance, row.R, method));
            }

            runs.Add(new RowRun(row, ours, published));
        }

        return new TableRun(number, [.. runs], limit);
    }
}
