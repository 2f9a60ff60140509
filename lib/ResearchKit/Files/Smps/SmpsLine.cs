using System.Globalization;

namespace ResearchKit;

/// <summary>One record of an SMPS file: the fields that are not blank, and where it stands.</summary>
internal sealed record SmpsLine(string File, int Number, string[] Fields, bool IsHeader = false, bool IsFixed = false)
{
    private const int LongestShown = 60;

    public int Count => Fields.Length;

    public string this[int field] => Fields[field];

    public static string Quote(string text) => text.Length > LongestShown ? $"'{text[..LongestShown]}…'" : $"'{text}'";

    public static bool Same(string? first, string? second) =>
        string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    /// <summary>A field as a keyword: in capitals, without quotes, and empty if the line ends before it.</summary>
    public string Keyword(int field) => field < Count ? Fields[field].Trim('\'', '"').ToUpperInvariant() : "";

    public string Locate(string message) => $"{File}, line {Number}: {message}";

    public InvalidDataException Error(string message) => new(Locate(message));

    /// <summary>Refuses the line unless it has one of the given numbers of fields.</summary>
    public void Expect(string form, params ReadOnlySpan<int> counts)
    {
        if (!counts.Contains(Count))
            throw Error($"expected {form}, but found {Quote(string.Join(' ', Fields))}.");
    }

    /// <summary>
    /// A field as a number. Fortran's 1D3 is read too. Where infinity is allowed, 1e20 and more stand for it.
    /// </summary>
    public double Value(int field, bool mayBeInfinite = false)
    {
        var text = Fields[field]
            .ToUpperInvariant()
            .Replace("INFINITY", "INF")
            .Replace("INF", "1E30")
            .Replace('D', 'E')
            .Replace('−', '-');
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || double.IsNaN(value)
        )
        {
            var advice = text.Contains(',') ? " Write it with a decimal point and no thousands separator." : "";
            throw Error($"{Quote(Fields[field])} is not a number.{advice}");
        }

        return mayBeInfinite && Math.Abs(value) >= 1e20 ? value * double.PositiveInfinity : Solvable(value);
    }

    public double Solvable(double value) =>
        Math.Abs(value) < Guard.SolverLimit
            ? value
            : throw Error(
                $"{Words.Figure(value)} is too large for a solver. Keep numbers below 1e15 by changing units."
            );
}
