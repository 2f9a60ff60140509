using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>A table's results beside the printed ones, for a reader.</summary>
internal static class TableFrames
{
    public static DataFrame Optima(FacilityTable table)
    {
        var lines =
            from run in table.Rows
            let instance = run.Row.Instance
            let printed = Printed(run.Row, RowTrial.CcgDro)
            select new
            {
                instance.Hazard,
                instance.SiteCount,
                run.Row.R,
                Samples = run.Row.Samples > 0 ? run.Row.Samples : (int?)null,
                instance.Facilities,
                Failures = instance.Hazard == Hazard.Disruption ? instance.MostFailures : (int?)null,
                PrintedLower = printed?.Lower,
                PrintedUpper = printed?.Upper,
                run.Default.Lower,
                run.Default.Upper,
                Difference = DifferencePercent(run.Default, printed),
                run.Default.Status,
                PrintedSeconds = printed?.Seconds,
                Seconds = Math.Round(run.Default.Seconds, 2),
            };
        var frame = lines.ToDataFrame(
            "Hazard",
            "|I|",
            table.Number == 8 ? "r² or r" : "r",
            "N",
            "p",
            "k",
            "Printed lower",
            "Printed upper",
            "Our lower",
            "Our upper",
            "Difference (%)",
            "Status",
            "Printed time (s)",
            "Our time (s)"
        );
        if (table.Rows.DistinctBy(run => run.Row.Instance.Hazard).Count() < 2)
            frame.Columns.Remove("Hazard");
        return WithoutEmptyColumns(frame).WithNote(Note(table, [.. table.Rows.Select(run => run.Default)]));
    }

    public static DataFrame Algorithms(FacilityTable table)
    {
        var lines =
            from run in table.Rows
            from method in run.Published.Keys
            let ours = run.Published[method]
            let printed = Printed(run.Row, method)
            select new
            {
                Instance = run.Row.ToString(),
                method,
                PrintedLower = printed?.Lower,
                PrintedUpper = printed?.Upper,
                ours.Lower,
                ours.Upper,
                Difference = DifferencePercent(ours, printed),
                ours.Status,
                PrintedIterations = printed?.Iterations,
                ours.Iterations,
                PrintedSeconds = printed?.Seconds,
                Seconds = Math.Round(ours.Seconds, 2),
            };
        var frame = lines.ToDataFrame(
            "Instance",
            "Algorithm",
            "Printed lower",
            "Printed upper",
            "Our lower",
            "Our upper",
            "Difference (%)",
            "Status",
            "Printed iterations",
            "Our iterations",
            "Printed time (s)",
            "Our time (s)"
        );
        RowOutcome[] outcomes = [.. table.Rows.SelectMany(run => run.Published.Values)];
        var note = Note(table, outcomes);
        var asked = table.Rows.Length * table.Settings.Algorithms.Count;
        if (outcomes.Length < asked)
            note += $" Only {outcomes.Length} of the {asked} runs were made.";
        return WithoutEmptyColumns(frame).WithNote(note);
    }

    private static PrintedResult? Printed(PaperRow row, string method) =>
        row.Printed.FirstOrDefault(result => result.Algorithm == method);

    private static double? DifferencePercent(RowOutcome ours, PrintedResult? printed) =>
        printed is not null && ours.IsClosed() ? Math.Round(100 * ((ours.Upper / printed.Upper) - 1), 2) : null;

    private static DataFrame WithoutEmptyColumns(DataFrame frame) =>
        frame.Rows.Count == 0 ? frame : new(frame.Columns.Where(column => column.NullCount < column.Length));

    /// <summary>Says which rows are shown, and whatever keeps them from being the whole answer.</summary>
    private static string Note(FacilityTable table, RowOutcome[] outcomes)
    {
        bool IsSolvedAsWritten(FacilityInstance instance) =>
            !FacilityLocation.From(instance, table.Settings.Model(instance), asPublished: true).HasPublishedRecourse;

        var shown = table.Rows.Count(run => run.Row.Printed.Count > 0);
        var asked = TableRows.Of(table.Settings).Length;
        var stopped = outcomes.Count(outcome => outcome.IsStopped());
        var printed = PaperRow.OfTable(table.Number).Count;
        List<string> sentences = [];
        if (shown > 0)
            sentences.Add($"{shown} of Table {table.Number}'s {printed} instances; the difference is of upper bounds.");
        if (shown < table.Rows.Length)
            sentences.Add($"{Words.Count(table.Rows.Length - shown, "instance")} that the paper does not have.");
        if (table.Rows.Length < asked)
            sentences.Add($"Unfinished: only {table.Rows.Length} of the {asked} asked for were reached.");
        if (stopped > 0)
            sentences.Add($"{Words.Count(stopped, "solve")} of {outcomes.Length} stopped early, with bounds only.");
        if (table.Rows.Select(run => run.Row.Instance).DistinctBy(instance => instance.Hazard).Any(IsSolvedAsWritten))
            sentences.Add("The recourse is not of the paper's form, so it was solved without shortcuts.");
        return string.Join(' ', sentences);
    }
}
