namespace ResearchKit;

// Dated series.
public sealed partial class Table
{
    /// <summary>
    /// A column's cells as dates, with their time of day if they have one. A month or a year is its first day. Times
    /// with an offset become UTC. Whether 01/02/2024 has the day first is taken from the column's other dates.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A cell is not a date, or could be two; the message gives line and column.
    /// </exception>
    public DateTime[] Dates(string column)
    {
        var (index, written) = (names.IndexOf(column), new WrittenDate[RowCount]);
        if (
            FirstUnread(row => (written[row - top] = WrittenDate.Parse(text.Text(row, index))).IsDate)
            is >= 0
                and var bad
        )
        {
            throw Unreadable(
                bad,
                index,
                $"{Quoted(bad, index)} is not a date. "
                    + (
                        NumberText.IsNumber(text.Cell(bad, index))
                            ? "If it is a spreadsheet's count of days, format the column as dates."
                            : "Write it as 2024-01-31 or 2024-01-31 14:30."
                    )
            );
        }

        var deciding = Array.FindIndex(written, date => date.DayFirst is null || date.MonthFirst is null);
        var dayFirst = options.DayFirst ?? (deciding < 0 ? null : written[deciding].MonthFirst is null);
        if (dayFirst is null && Array.FindIndex(written, date => date.DayFirst != date.MonthFirst) is >= 0 and var open)
            throw Error(
                top + open,
                index,
                $"{Quoted(top + open, index)} may have the day or the month first. Write dates as 2024-01-31, "
                    + "or say which (TableOptions.DayFirst, --day-first or --month-first)."
            );

        DateTime[] dates =
        [
            .. written.Select(
                (date, at) =>
                    (dayFirst == true ? date.DayFirst : date.MonthFirst)
                    ?? throw Error(
                        top + at,
                        index,
                        $"{Quoted(top + at, index)} does not have the {(dayFirst == true ? "day" : "month")} first"
                            + (
                                options.DayFirst is null
                                    ? $", as {Quoted(top + deciding, index)} on line {text.Line(top + deciding)} does"
                                    : ""
                            )
                            + ". Use one order throughout."
                    )
            ),
        ];
        return Array.FindIndex(dates, date => date.Kind != dates[0].Kind) is >= 0 and var odd
            ? throw Error(
                top + odd,
                index,
                $"only one of {Quoted(top + odd, index)} and {Quoted(top, index)} on line {text.Line(top)} has "
                    + "a time zone. Give all of them one, or none."
            )
            : dates;
    }
}
