using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>
/// A date as it was written. With slashes or dashes and the year last, day and month can be either way round.
/// </summary>
/// <param name="DayFirst">The moment if the day comes first, or null if that gives no date.</param>
/// <param name="MonthFirst">The same if the month comes first.</param>
internal readonly partial record struct WrittenDate(DateTime? DayFirst, DateTime? MonthFirst)
{
    private const int Longest = 64;

    private static readonly SearchValues<char> OfSeconds = SearchValues.Create(":0123456789.,");

    // Spreadsheets save October 2018 as Oct-18.
    private static readonly string[] Spelled =
    [
        .. from month in (string[])["MMM", "MMMM"]
        from pattern in (string[])["d # yyyy", "# d yyyy", "# yyyy", "yyyy #", "yyyy # d", "d # yy", "# yy"]
        select pattern.Replace("#", month),
        "yyyy年M月d日",
        "yyyy年M月",
    ];

    public bool IsDate => DayFirst is not null || MonthFirst is not null;

    /// <summary>Reads a date with an optional time of day. One with an offset becomes UTC.</summary>
    public static WrittenDate Parse(string cell)
    {
        if (cell.Length > Longest || !cell.AsSpan().ContainsAnyInRange('0', '9'))
            return default;
        if (cell.IndexOf(':') is not (>= 0 and var colon))
            return Day(cell);
        var start = cell.AsSpan(0, colon).LastIndexOfAny(' ', 'T') + 1;
        if (start == 0 || Time(cell[start..]) is not var (time, kind))
            return default;
        var day = Day(cell.AsSpan(0, start - 1).TrimEnd(", "));
        DateTime? At(DateTime? midnight) => midnight is { } known ? DateTime.SpecifyKind(known + time, kind) : null;
        return new(At(day.DayFirst), At(day.MonthFirst));
    }

    private static WrittenDate Day(ReadOnlySpan<char> text)
    {
        static WrittenDate Settled(DateTime? day) => new(day, day);

        if (text.ContainsAnyExceptInRange(' ', '9'))
        {
            return DateTime.TryParseExact(
                Filler().Replace(text.ToString(), " ").Trim(),
                Spelled,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var day
            )
                ? Settled(Checked(day.Year, day.Month, day.Day))
                : default;
        }

        var mark = text.IndexOfAny('-', '/', '.') is >= 0 and var at ? text[at] : '-';
        Span<Range> parts = stackalloc Range[4];
        Span<int> digits = stackalloc int[4],
            numbers = stackalloc int[4];
        var count = text.Split(parts, mark, StringSplitOptions.TrimEntries);
        for (var i = 0; i < count; i++)
        {
            digits[i] = text[parts[i]].Length;
            if (!int.TryParse(text[parts[i]], NumberStyles.None, CultureInfo.InvariantCulture, out numbers[i]))
                return default;
        }

        var (first, second, third) = (numbers[0], numbers[1], numbers[2]);
        var lastYear = digits[2] == 2 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(third) : third;
        return digits[..count] switch
        {
            [4] => Settled(Checked(first, 1, 1)),
            [8] => Settled(Checked(first / 10_000, first / 100 % 100, first % 100)),
            [4, <= 2] when mark != '.' => Settled(Checked(first, second, 1)),
            [<= 2, 4] when mark != '.' => Settled(Checked(second, first, 1)),
            [4, <= 2, <= 2] => Settled(Checked(first, second, third)),

            // With points the day comes first in every country that uses them.
            [<= 2, <= 2, 2 or 4] when mark == '.' => Settled(Checked(lastYear, second, first)),
            [<= 2, <= 2, 2 or 4] => new(Checked(lastYear, second, first), Checked(lastYear, first, second)),
            _ => default,
        };
    }

    // The years keep codes such as 0042 from passing for dates, and leave room for any offset.
    private static DateTime? Checked(int year, int month, int day) =>
        year is >= 1000 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    /// <summary>The time since midnight, less any offset.</summary>
    private static (TimeSpan, DateTimeKind)? Time(string text)
    {
        // Matching without groups is several times faster, and the parts are then easy to find.
        if (!Clock().IsMatch(text))
            return null;
        static int Whole(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

        var colon = text.IndexOf(':');
        var (hour, seconds) = (Whole(text.AsSpan(0, colon)), 60m * Whole(text.AsSpan(colon + 1, 2)));
        var rest = text.AsSpan(colon + 3);
        if (rest is [':', ..])
        {
            var end = rest.IndexOfAnyExcept(OfSeconds) is >= 0 and var other ? other : rest.Length;
            seconds +=
                end == 3
                    ? Whole(rest[1..3])
                    : decimal.Parse(rest[1..end].ToString().Replace(',', '.'), CultureInfo.InvariantCulture);
            rest = rest[end..];
        }

        if (rest.TrimStart() is [('a' or 'A' or 'p' or 'P') and var half, .. var afterHalf])
        {
            if (hour is < 1 or > 12)
                return null;
            hour = (hour % 12) + (half is 'p' or 'P' ? 12 : 0);
            rest = afterHalf.TrimStart(".mM");
        }

        // Hourly records often end a day at 24:00.
        if (hour > 24 || (hour == 24 && seconds > 0))
            return null;
        var minutes = 60 * hour;
        if (rest.TrimStart() is [('+' or '-') and var sign, .. var offset])
            minutes -=
                (sign == '-' ? -1 : 1) * ((60 * Whole(offset[..2])) + (offset.Length > 2 ? Whole(offset[^2..]) : 0));
        return (
            new TimeSpan((minutes * TimeSpan.TicksPerMinute) + (long)(seconds * TimeSpan.TicksPerSecond)),
            rest.IsWhiteSpace() ? DateTimeKind.Unspecified : DateTimeKind.Utc
        );
    }

    [GeneratedRegex(
        @"^[0-9]{1,2}:[0-5][0-9](:[0-5][0-9]([.,][0-9]{1,12})?)?(\s*[ap]\.?m\.?)?"
            + @"\s*(Z|UTC|GMT|[-+][01][0-9](:?[0-5][0-9])?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();

    // Punctuation, a weekday, an ordinal's ending and the last letter of Sept.
    [GeneratedRegex(
        @"([-/.,\s]|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(st|nd|rd|th)\b|(?<=sep)t\b)+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Filler();
}
