using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>One of the paper's printed tables, and the note that stands under our version of it.</summary>
internal sealed class PaperTable(string name)
{
    private readonly Table table = Datasets.Open($"brenner/{name}");

    public int RowCount => table.RowCount;

    /// <summary>A column's value in the row with these keys; null where the paper prints none.</summary>
    public double? Value(string column, params (string Column, object Value)[] keys)
    {
        bool Matches(int row) => keys.All(key => table.Text(key.Column)[row] == key.Value.ToString());
        var values = table.Numbers(column, double.NaN).Where((value, row) => Matches(row) && !double.IsNaN(value));
        return values.Cast<double?>().SingleOrDefault();
    }

    /// <summary>Puts the sentences that are not null under a table.</summary>
    public static DataFrame Noted(DataFrame frame, params string?[] sentences) =>
        frame.WithNote(string.Join(" ", sentences.OfType<string>()));

    /// <summary>Says so if only some of the printed values are shown.</summary>
    public static string? Part(int shown, int printed) =>
        shown < printed ? $"{shown} of the {printed} printed values." : null;

    /// <summary>Says how many trials lie behind a mean.</summary>
    public static string Trials(IEnumerable<int> counts, int published)
    {
        var (least, most) = (counts.Min(), counts.Max());
        var ours = least == most ? Words.Count(most, "trial") : $"{least} to {most} trials";
        return $"Ours is from {ours}, and the paper's from {published}.";
    }

    /// <summary>Says so if some of the plans are those of a stopped solve.</summary>
    public static string? Stopped(IEnumerable<PlanOutcome> plans) =>
        plans.Count(plan => plan.IsStopped()) is > 0 and var stopped
            ? $"{stopped} of {Words.Count(plans.Count(), "solve")} stopped early."
            : null;

    /// <summary>A chart's title, which says so if some of its plans are those of a stopped solve.</summary>
    public static string Title(string title, IEnumerable<PlanOutcome> plans) =>
        Stopped(plans) is { } stopped ? $"{title}. {stopped}" : title;
}
