using System.Text.RegularExpressions;

namespace ResearchKit;

// Columns of numbers, and rows as samples.
public sealed partial class Table
{
    /// <summary>
    /// A column's cells as finite numbers, written with either decimal mark and with or without thousands separators.
    /// </summary>
    /// <param name="column">The column's name.</param>
    /// <param name="missing">
    /// The value of a cell that is empty or holds a mark such as NA. Without it, such a cell is an error.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// A cell is not a number, or could be two; the message gives line and column.
    /// </exception>
    public double[] Numbers(string column, double? missing = null)
    {
        var index = names.IndexOf(column);
        var values = Numbers(index, MarkOf(index), row => CellKinds.IsMissing(text.Cell(row, index)) ? missing : null);
        if (EndsWithTotalLabel())
            RefuseTotal(index, values);
        return values;
    }

    /// <summary>
    /// The rows as samples, with the values of the given columns in that order; by default of all that have a name.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// There are no rows, or a cell is not a number; the message gives line and column.
    /// </exception>
    public double[][] Samples(params IReadOnlyList<string> columns) => Samples(Chosen(columns, except: -1));

    /// <summary>
    /// The rows as scenarios of a model: each uncertain value takes the column of its name, wherever that stands. An
    /// array's columns may be written <c>demand[0]</c>, <c>demand_0</c> or <c>Demand 0</c>, and may count from 1.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A value has no column, there are no rows, or a cell is not a number.
    /// </exception>
    public double[][] Samples(TwoStageModel model) => Samples(names.Bind(model));

    /// <summary>The rows as labelled points.</summary>
    /// <param name="label">The column of labels.</param>
    /// <param name="columns">
    /// The columns of the uncertain values, in the model's order; by default all others that have a name.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// A label is empty or a cell is not a number; the message gives line and column.
    /// </exception>
    public LabelledData Labelled(string label, params IReadOnlyList<string> columns)
    {
        var index = names.IndexOf(label);
        return Labelled(index, Chosen(columns, except: index));
    }

    /// <summary>
    /// The rows as labelled scenarios of a model, whose columns are found as in <see cref="Samples(TwoStageModel)"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A value has no column, a label is empty or a cell is not a number.
    /// </exception>
    public LabelledData Labelled(string label, TwoStageModel model) =>
        Labelled(names.IndexOf(label), names.Bind(model));

    internal char DecimalMark(string column) => MarkOf(names.IndexOf(column));

    private int[] Chosen(IReadOnlyList<string> columns, int except) =>
        Guard.NotNull(columns).Count > 0
            ? [.. columns.Select(names.IndexOf)]
            : [.. Enumerable.Range(0, header.Length).Where(index => index != except && header[index].Length > 0)];

    private LabelledData Labelled(int label, int[] columns) =>
        LabelledData.Adopt(
            Samples(columns),
            [
                .. Rows.Select(row =>
                    text.Cell(row, label).IsEmpty
                        ? throw Error(row, label, "the label is empty. Fill it in or remove the row.")
                        : text.Text(row, label)
                ),
            ]
        );

    private double[] Numbers(int column, char mark, Func<int, double?> otherwise)
    {
        var values = new double[RowCount];
        bool Read(int row)
        {
            if (TryNumber(row, column, mark, out values[row - top]))
                return true;
            if (otherwise(row) is not { } value)
                return false;
            values[row - top] = value;
            return true;
        }

        return FirstUnread(Read) is >= 0 and var bad ? throw NotANumber(bad, column) : values;
    }

    private double[][] Samples(int[] columns)
    {
        if (columns.Length == 0 || RowCount == 0)
            throw new InvalidDataException(
                $"{source} has no observations. It needs rows below the header on line {HeaderLine}, and a "
                    + "column of numbers."
            );
        var (decimalMarks, samples) = (Array.ConvertAll(columns, column => MarkOf(column)), new double[RowCount][]);
        int FirstFault(int row)
        {
            var sample = samples[row - top] = new double[columns.Length];
            for (var k = 0; k < columns.Length; k++)
                if (
                    !TryNumber(row, columns[k], decimalMarks[k], out sample[k])
                    || Math.Abs(sample[k]) >= Guard.SolverLimit
                )
                    return k;
            return -1;
        }

        if (FirstUnread(row => FirstFault(row) < 0) is >= 0 and var bad)
        {
            var k = FirstFault(bad);
            throw TryNumber(bad, columns[k], decimalMarks[k], out _)
                ? Error(
                    bad,
                    columns[k],
                    $"{Quoted(bad, columns[k])} is too large for a solver. Keep numbers below 1e15 by changing units."
                )
                : NotANumber(bad, columns[k]);
        }

        foreach (var (k, column) in EndsWithTotalLabel() ? columns.Index() : [])
            RefuseTotal(column, Array.ConvertAll(samples, sample => sample[k]));
        return samples;
    }

    private bool TryNumber(int row, int column, char mark, out double value) =>
        NumberText.TryParse(text.Cell(row, column), text.IsStoredNumber(row, column) ? '.' : mark, out value);

    private char MarkOf(int column, bool commasGroup = false)
    {
        if (options.DecimalMark is { } given)
            return given;
        var (mark, row) = marks.Of(column, commasGroup);
        return mark
            ?? throw Error(
                row,
                column,
                $"the {(text.Cell(row, column).Contains((byte)'.') ? "point" : "comma")} in "
                    + $"{Quoted(row, column)} may mark decimals or thousands. "
                    + "Save the file without thousands separators, or name the decimal mark "
                    + "(TableOptions.DecimalMark, --decimal-mark)."
            );
    }

    private InvalidDataException NotANumber(int row, int column) =>
        Unreadable(
            row,
            column,
            !NumberText.IsNumber(text.Cell(row, column))
                    ? $"{Quoted(row, column)} is not a finite number. "
                        + "Write it as -1234.5, with no unit, or remove the row."
                : options.DecimalMark is null && marks.DecidingRow(column) is >= 0 and var other && other != row
                    ? $"{Quoted(row, column)} has another decimal mark than {Quoted(other, column)} on line "
                        + $"{text.Line(other)}. Use one throughout."
                : $"{Quoted(row, column)} does not have the decimal mark that is expected here. Use one throughout."
        );

    // In agencies' exports every row may belong to a category called Total.
    private bool EndsWithTotalLabel() =>
        endsWithTotalLabel ??=
            RowCount >= 3
            && Enumerable
                .Range(0, header.Length)
                .Any(column =>
                    TotalLabel().IsMatch(text.Text(text.RowCount - 1, column))
                    && !TotalLabel().IsMatch(text.Text(text.RowCount - 2, column))
                );

    // A spreadsheet's row of totals would pass for one huge observation.
    private void RefuseTotal(int column, double[] values)
    {
        var sum = values.SkipLast(1).Where(double.IsFinite).Sum();
        if (Math.Abs(values[^1] - sum) <= 0.01 * Math.Abs(sum))
            throw Error(text.RowCount - 1, column, "this row is the total of the rows above. Remove it.");
    }

    [GeneratedRegex(
        "^((grand )?total[es]?|sum(me|a)?|gesamt|totaal|合計|合计|итого):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalLabel();
}
