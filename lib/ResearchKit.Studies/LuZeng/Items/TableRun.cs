namespace ResearchKit.Studies.LuZeng;

/// <summary>The trials behind one of Tables 2 to 8.</summary>
internal sealed record TableRun(int Number, RowRun[] Rows, double BaselineSeconds)
{
    /// <summary>How the published algorithms' runs fall short of the paper's.</summary>
    public string Reduction
    {
        get
        {
            var limit = FormattableString.Invariant($"{BaselineSeconds} s a run in place of 7,200 s");
            var (ours, printed) = (Rows.Sum(run => run.Published.Count), Rows.Sum(run => run.Row.Printed.Count));
            var hasFewerRuns = Rows.Any(run => run.Published.Count < run.Row.Printed.Count);
            return hasFewerRuns ? $"{limit}; {ours} of {printed} runs" : limit;
        }
    }

    public DataOrigin Data => Number is 2 or 4 ? DataOrigin.Public : DataOrigin.StandIn;

    /// <summary>The rows of a profile: quick takes the smallest size and sample.</summary>
    public static PaperRow[] RowsOf(int number, Profile profile) =>
        [
            .. PaperRow
                .OfTable(number)
                .Where(row => profile == Profile.Paper || row is { Instance.SiteCount: 15, Samples: <= 50 }),
        ];

    /// <summary>
    /// Runs the default on every row, then the published algorithms: on the first row if quick, and otherwise on all
    /// but those where the same algorithm has already run out of time with fewer samples.
    /// </summary>
    public static TableRun Of(RunContext context, int number)
    {
        var (rows, limit) = (RowsOf(number, context.Profile), RowTrial.BaselineSeconds(context.Profile));
        var defaults = context.Each(rows, row => RowTrial.RunDefault(context, row));
        var bySamples = rows.Take(context.Profile == Profile.Paper ? rows.Length : 1)
            .Index()
            .SelectMany(at => at.Item.Printed, (at, printed) => (Row: at.Index, printed.Algorithm))
            .GroupBy(run => (rows[run.Row].Instance, rows[run.Row].R, run.Algorithm));
        var outcomes = context
            .Each(bySamples, runs =>
            {
                Dictionary<(int Row, string Algorithm), RowOutcome> done = [];
                foreach (var run in runs)
                {
                    if (
                        !(
                            done[run] = RowTrial.Run(context, rows[run.Row], run.Algorithm, RowTrial.PaperGap, limit)
                        ).IsClosed()
                    )
                        break;
                }

                return done;
            })
            .SelectMany(done => done)
            .ToDictionary();
        Dictionary<string, RowOutcome> Published(int i) =>
            rows[i]
                .Printed.Select(printed => printed.Algorithm)
                .Where(method => outcomes.ContainsKey((i, method)))
                .ToDictionary(method => method, method => outcomes[(i, method)]);
        return new TableRun(number, [.. rows.Select((row, i) => new RowRun(row, defaults[i], Published(i)))], limit);
    }
}
