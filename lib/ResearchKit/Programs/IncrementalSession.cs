using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>A solver's in-memory copy of a program, brought up to date by the smallest edits.</summary>
internal abstract class IncrementalSession
{
    private int loadedColumns;
    private int loadedRows;

    protected void Synchronise(MathProgram program)
    {
        var changes = program.Changes;
        if (Loaded(changes.Costs, loadedColumns) is { Length: > 0 } costs)
            ChangeCosts(costs, Pick(program.Cost, costs));
        if (Loaded(changes.Bounds, loadedColumns) is { Length: > 0 } bounds)
            ChangeBounds(bounds, Pick(program.Lower, bounds), Pick(program.Upper, bounds));
        if (Loaded(changes.RowBounds, loadedRows) is { Length: > 0 } sides)
            ChangeRowBounds(sides, Pick(program.RowLower, sides), Pick(program.RowUpper, sides));
        foreach (var (row, column, value) in changes.Coefficients)
        {
            if (row < loadedRows && column < loadedColumns)
                ChangeCoefficient(row, column, value);
        }

        if (program.ColumnCount > loadedColumns)
            AddColumns(program, loadedColumns, NewColumns(program));
        if (program.RowCount > loadedRows)
            AddRows(program, loadedRows, PackedVectors.Of(program.Rows[loadedRows..]));
        loadedColumns = program.ColumnCount;
        loadedRows = program.RowCount;
    }

    /// <summary>Makes the next <see cref="Synchronise"/> load the whole program.</summary>
    protected void ForgetLoaded() => (loadedColumns, loadedRows) = (0, 0);

    protected static ReadOnlySpan<double> From(List<double> values, int first) =>
        CollectionsMarshal.AsSpan(values)[first..];

    protected abstract void AddColumns(MathProgram program, int first, PackedVectors entries);

    protected abstract void AddRows(MathProgram program, int first, PackedVectors entries);

    protected abstract void ChangeCosts(int[] indices, double[] costs);

    protected abstract void ChangeBounds(int[] indices, double[] lower, double[] upper);

    protected abstract void ChangeRowBounds(int[] indices, double[] lower, double[] upper);

    protected abstract void ChangeCoefficient(int row, int column, double value);

    /// <summary>The entries of the new columns in the rows that the solver already holds.</summary>
    private PackedVectors NewColumns(MathProgram program)
    {
        var entries = new List<(int Row, double Value)>[program.ColumnCount - loadedColumns];
        for (var j = 0; j < entries.Length; j++)
            entries[j] = [];
        foreach (var (row, column, value) in program.Changes.Coefficients)
        {
            // New rows bring their own entries.
            if (row >= loadedRows || column < loadedColumns)
                continue;
            var ofColumn = entries[column - loadedColumns];
            ofColumn.RemoveAll(entry => entry.Row == row);
            if (value != 0)
                ofColumn.Add((row, value));
        }

        return PackedVectors.Of(entries);
    }

    /// <summary>The changed indices that the solver already holds, ascending and distinct as HiGHS requires.</summary>
    private static int[] Loaded(List<int> changed, int count)
    {
        changed.Sort();
        var kept = 0;
        for (var i = 0; i < changed.Count && changed[i] < count; i++)
        {
            if (kept == 0 || changed[kept - 1] != changed[i])
                changed[kept++] = changed[i];
        }

        return CollectionsMarshal.AsSpan(changed)[..kept].ToArray();
    }

    private static double[] Pick(List<double> values, int[] indices) => Array.ConvertAll(indices, i => values[i]);
}
