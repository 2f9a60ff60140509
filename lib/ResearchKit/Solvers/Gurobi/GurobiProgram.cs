namespace ResearchKit;

/// <summary>
/// A <see cref="MathProgram"/> as Gurobi holds it. A row of Gurobi's has one side, so a row with two becomes a·x − s =
/// 0 with s between them, and stays so. Its dual is still the row's. Such slacks lie among the columns, which are
/// therefore mapped.
/// </summary>
internal sealed class GurobiProgram(GurobiModel model, ProgramKind kind) : IncrementalSession
{
    private const byte AtMost = (byte)'<';
    private const byte AtLeast = (byte)'>';
    private const byte Equal = (byte)'=';
    private const byte Continuous = (byte)'C';
    private const byte Integer = (byte)'I';
    private const int Basic = 0;

    private readonly List<int> columns = [];
    private readonly List<byte> senses = [];
    private readonly Dictionary<int, int> slackOfRow = [];
    private int quadraticRows;
    private int sets;
    private double offset;
    private bool hasStart;

    public GurobiModel Model => model;

    private int Width => columns.Count + slackOfRow.Count;

    public void Load(MathProgram program)
    {
        Synchronise(program);
        if (offset != program.Offset)
        {
            offset = program.Offset;
            model.Set("ObjCon", offset);
        }

        for (; quadraticRows < program.QuadraticRows.Count; quadraticRows++)
            Add(program.QuadraticRows[quadraticRows]);
        for (; sets < program.Sos1Sets.Count; sets++)
            model.AddSos1(Mapped(program.Sos1Sets[sets]));
        if (kind != ProgramKind.Linear && (hasStart || program.Start is not null))
            Offer(program);
    }

    /// <summary>An attribute of the program's own columns, if it is available.</summary>
    public double[]? OfColumns(string attribute) =>
        model.Reals(attribute, Width) is { } values ? [.. columns.Select(column => values[column])] : null;

    public double[]? OfRows(string attribute) => model.Reals(attribute, senses.Count);

    public Basis? Basis()
    {
        if (
            model.Integers("VBasis", Width) is not { } ofColumns
            || model.Integers("CBasis", senses.Count) is not { } ofRows
        )
            return null;
        bool HasBasicSlack(int row) => slackOfRow.TryGetValue(row, out var slack) && ofColumns[slack] == Basic;
        bool[] basicColumns = [.. columns.Select(column => ofColumns[column] == Basic)];
        bool[] basicRows = [.. ofRows.Select((status, row) => status == Basic || HasBasicSlack(row))];
        return new Basis(basicColumns, basicRows);
    }

    protected override void AddColumns(MathProgram program, int first, PackedVectors entries)
    {
        byte TypeOf(bool isInteger) => isInteger && kind != ProgramKind.Linear ? Integer : Continuous;
        byte[] types = [.. program.IsInteger.Skip(first).Select(TypeOf)];
        model.AddColumns(
            entries,
            [.. From(program.Cost, first)],
            From(program.Lower, first),
            From(program.Upper, first),
            types
        );
        columns.AddRange(Enumerable.Range(Width, types.Length));

        // With UpdateMode 0, which a gurobi.env may set, nothing can refer to a column or row before an update.
        model.Update();
    }

    protected override void AddRows(MathProgram program, int first, PackedVectors entries)
    {
        var rows = Enumerable
            .Range(first, entries.Starts.Length)
            .Select(row => (Row: row, Lower: program.RowLower[row], Upper: program.RowUpper[row]))
            .ToArray();
        var sides = Array.ConvertAll(rows, row => OneSide(row.Lower, row.Upper) ?? (Equal, 0));
        senses.AddRange(sides.Select(side => side.Sense));
        var mapped = entries with { Indices = Mapped(entries.Indices) };
        model.AddRows(mapped, [.. senses[first..]], [.. sides.Select(side => side.Value)]);
        model.Update();
        AddSlacks(Array.FindAll(rows, row => OneSide(row.Lower, row.Upper) is null));
    }

    protected override void ChangeCosts(int[] indices, double[] costs) => model.Set("Obj", Mapped(indices), costs);

    protected override void ChangeBounds(int[] indices, double[] lower, double[] upper) =>
        SetBounds(Mapped(indices), lower, upper);

    protected override void ChangeRowBounds(int[] indices, double[] lower, double[] upper)
    {
        var rows = new List<int>();
        var sides = new List<double>();
        var ranges = new List<(int Row, double Lower, double Upper)>();
        foreach (var (i, row) in indices.Index())
        {
            if (slackOfRow.TryGetValue(row, out var slack))
            {
                SetBounds([slack], [lower[i]], [upper[i]]);
                continue;
            }

            var side = OneSide(lower[i], upper[i]);
            if (side is null)
                ranges.Add((row, lower[i], upper[i]));
            var (sense, value) = side ?? (Equal, 0);
            if (senses[row] != sense)
                model.SetSense(row, sense);
            senses[row] = sense;
            rows.Add(row);
            sides.Add(value);
        }

        model.Set("RHS", [.. rows], [.. sides]);
        AddSlacks([.. ranges]);
    }

    protected override void ChangeCoefficient(int row, int column, double value) =>
        model.SetCoefficient(row, columns[column], value);

    /// <summary>Null for a range. A free row is "at least −∞", which Gurobi counts as always met.</summary>
    private static (byte Sense, double Value)? OneSide(double lower, double upper)
    {
        if (lower == upper)
            return (Equal, lower);
        if (double.IsInfinity(upper))
            return (AtLeast, lower);
        return double.IsInfinity(lower) ? (AtMost, upper) : null;
    }

    private int[] Mapped(IEnumerable<int> indices) => [.. indices.Select(index => columns[index])];

    private void SetBounds(int[] mapped, double[] lower, double[] upper)
    {
        model.Set("LB", mapped, lower);
        model.Set("UB", mapped, upper);
    }

    private void AddSlacks((int Row, double Lower, double Upper)[] ranges)
    {
        if (ranges.Length == 0)
            return;
        model.AddColumns(
            PackedVectors.Of([.. ranges.Select(range => new List<(int, double)> { (range.Row, -1) })]),
            new double[ranges.Length],
            [.. ranges.Select(range => range.Lower)],
            [.. ranges.Select(range => range.Upper)],
            [.. ranges.Select(_ => Continuous)]
        );
        foreach (var range in ranges)
            slackOfRow.Add(range.Row, Width);
        model.Update();
    }

    private void Add(QuadraticRow row)
    {
        (byte Sense, double Value)[] sides = OneSide(row.Lower, row.Upper) is { } one
            ? [one]
            : [(AtLeast, row.Lower), (AtMost, row.Upper)];
        foreach (var (sense, side) in sides.Where(side => double.IsFinite(side.Value)))
        {
            model.AddQuadraticRow(
                Mapped(row.Linear.Select(term => term.Column)),
                [.. row.Linear.Select(term => term.Value)],
                Mapped(row.Products.Select(term => term.First)),
                Mapped(row.Products.Select(term => term.Second)),
                [.. row.Products.Select(term => term.Value)],
                sense,
                side
            );
        }
    }

    /// <summary>Passes the start, or withdraws the last one, which Gurobi would keep.</summary>
    private void Offer(MathProgram program)
    {
        var values = new double[Width];
        Array.Fill(values, GurobiLibrary.Undefined);
        hasStart = program.Start is not null;
        if (program.Start is { } start)
        {
            foreach (var (column, value) in columns.Zip(start))
                values[column] = value;
            foreach (var (row, slack) in slackOfRow)
                values[slack] = program.Rows[row].Sum(entry => entry.Value * start[entry.Column]);
        }

        model.Set("Start", [.. Enumerable.Range(0, Width)], values);
    }
}
