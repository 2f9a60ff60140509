namespace ResearchKit;

/// <summary>
/// The apostrophe that keeps a spreadsheet from running a CSV cell as a formula. Text that already has one before such
/// a sign gets another, so that reading undoes writing.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Remove(string cell) => cell is ['\'', ..] && LooksLikeFormula(cell) ? cell[1..] : cell;

    // East Asian spreadsheets take the full-width signs too.
    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
