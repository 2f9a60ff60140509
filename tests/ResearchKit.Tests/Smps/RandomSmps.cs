using System.Text;
using Lp = Google.OrTools.LinearSolver.Solver;

namespace ResearchKit.Tests;

/// <summary>
/// A random problem that can write itself in each form of SMPS, and solve its own extensive form on CLP. Columns 0 (an
/// integer) and 1 are the first stage, as is row 1; row 0 is the objective. Each later row has two costly slacks.
/// </summary>
internal sealed class RandomSmps
{
    private const int RowCount = 5,
        PlainColumns = 5,
        ColumnCount = PlainColumns + (2 * (RowCount - 2));
    private const int Rhs = -1,
        Range = -2,
        Lower = -1,
        Upper = -2;

    // A key is (column or Rhs or Range, row), or (column, Lower or Upper).
    private readonly Dictionary<(int Column, int Row), double> core = [];
    private readonly ((int Column, int Row) Key, double[] Values, double[] Probabilities)[] elements;
    private readonly string types;
    private readonly int sense;

    public RandomSmps(int seed)
    {
        var random = new Random(seed);
        int Signed(int most) => random.Next(1, most + 1) * ((2 * random.Next(2)) - 1);
        (types, sense) = ("NL" + new string(random.GetItems<char>("LGE", RowCount - 2)), Signed(1));
        for (var j = 0; j < PlainColumns; j++)
        {
            for (var i = 0; i < RowCount; i++)
            {
                if (i != 1 || j < 2)
                    core[(j, i)] = Signed(5);
            }

            (core[(j, Lower)], core[(j, Upper)]) = (-random.Next(1, 3), random.Next(1, 4));
        }

        (core[(Rhs, 0)], core[(Rhs, 1)]) = (Signed(9), 3);
        for (var i = 2; i < RowCount; i++)
        {
            core[(Rhs, i)] = Signed(20);
            if (random.Next(3) > 0)
                core[(Range, i)] = Signed(4);
            var slack = PlainColumns + (2 * (i - 2));
            (core[(slack, 0)], core[(slack, i)], core[(slack + 1, 0)], core[(slack + 1, i)]) = (
                3 * sense,
                1,
                4 * sense,
                -1
            );
        }

        var keys = core
            .Keys.Where(key => key.Row != 1 && key.Column < PlainColumns && (key.Row >= 0 || key.Column >= 2))
            .ToArray();
        random.Shuffle(keys);
        elements =
        [
            .. keys.DistinctBy(key => (Math.Min(key.Column, 0), Math.Min(key.Row, 1)))
                .OrderBy(_ => random.Next())
                .Take(3)
                .Select(key =>
                    (
                        key,
                        new[] { core[key], 2 * core[key], 0.5 * core[key] },
                        random.Next(2) == 0 ? new[] { 0.2, 0.3, 0.5 } : [0.6, 0.3, 0.1]
                    )
                ),
        ];
    }

    private IEnumerable<(int[] Picks, double Probability)> Scenarios =>
        from a in Enumerable.Range(0, 3)
        from b in Enumerable.Range(0, 3)
        from c in Enumerable.Range(0, 3)
        select (
            new[] { a, b, c },
            Math.Round(elements[0].Probabilities[a] * elements[1].Probabilities[b] * elements[2].Probabilities[c], 9)
        );

    public double Optimum()
    {
        using var lp = Lp.CreateSolver("CLP");
        var x = Enumerable.Range(0, 2).Select(j => lp.MakeNumVar(core[(j, Lower)], core[(j, Upper)], "")).ToArray();
        var objective = lp.Objective();
        foreach (var (picks, probability) in Scenarios)
        {
            var data = new Dictionary<(int, int), double>(core);
            foreach (var (k, element) in elements.Index())
                data[element.Key] = element.Values[picks[k]];
            var all = x.Concat(
                    Enumerable
                        .Range(2, ColumnCount - 2)
                        .Select(j =>
                            lp.MakeNumVar(
                                data.GetValueOrDefault((j, Lower)),
                                data.GetValueOrDefault((j, Upper), double.PositiveInfinity),
                                ""
                            )
                        )
                )
                .ToArray();
            objective.SetOffset(objective.Offset() - (sense * probability * data[(Rhs, 0)]));
            foreach (var (j, variable) in all.Index())
                objective.SetCoefficient(
                    variable,
                    objective.GetCoefficient(variable) + (sense * probability * data[(j, 0)])
                );
            for (var i = 1; i < RowCount; i++)
            {
                var (b, r) = (
                    data[(Rhs, i)],
                    data.GetValueOrDefault((Range, i), types[i] == 'E' ? 0 : double.PositiveInfinity)
                );
                var row = types[i] switch
                {
                    'L' => lp.MakeConstraint(b - Math.Abs(r), b),
                    'G' => lp.MakeConstraint(b, b + Math.Abs(r)),
                    _ => lp.MakeConstraint(b + Math.Min(r, 0), b + Math.Max(r, 0)),
                };
                foreach (var (j, variable) in all.Index())
                    row.SetCoefficient(variable, data.GetValueOrDefault((j, i)));
            }
        }

        var best = double.PositiveInfinity;
        for (var whole = core[(0, Lower)]; whole <= core[(0, Upper)]; whole++)
        {
            x[0].SetBounds(whole, whole);
            best = lp.Solve() == Lp.ResultStatus.OPTIMAL ? Math.Min(best, objective.Value()) : best;
        }

        return sense * best;
    }

    /// <summary>The fixed layout has a space in every name, and an explicit time file.</summary>
    public SmpsFiles Write(string section, string modifier, bool isFixed)
    {
        string Name(string stem, int number) => isFixed ? $"{stem} {number}" : $"a_long_name_{stem}{number}";
        string Card(
            string code,
            string first,
            string second = "",
            double? number = null,
            string third = "",
            double? last = null
        ) =>
            (
                isFixed
                    ? FormattableString.Invariant(
                        $" {code, -2} {first, -8}  {second, -8}  {number, 12}   {third, -8}  {last, 12}"
                    )
                    : FormattableString.Invariant($" {code} {first}\t{second} {number} {third} {last}")
            ) + "\n";
        string Entry((int Column, int Row) key, double value, string period = "", double? probability = null) =>
            key.Row < 0
                ? Card(
                    key.Row == Lower ? "LO" : "UP",
                    Name("BND", 1),
                    Name("C", key.Column),
                    value,
                    period,
                    probability
                )
                : Card(
                    "",
                    key.Column switch
                    {
                        Rhs => Name("B", 1),
                        Range => Name("RNG", 1),
                        _ => Name("C", key.Column),
                    },
                    Name("R", key.Row),
                    value,
                    period,
                    probability
                );
        string Entries(Func<(int Column, int Row), bool> picks) =>
            string.Concat(
                core.Where(entry => picks(entry.Key))
                    .OrderBy(entry => entry.Key)
                    .Select(entry => Entry(entry.Key, entry.Value))
            );
        string Outcome(int k, int pick, string period = "", double? probability = null)
        {
            var (key, value) = (elements[k].Key, elements[k].Values[pick]);
            return Entry(
                key,
                modifier switch
                {
                    "ADD" => value - core[key],
                    "MULTIPLY" => value / core[key],
                    _ => value,
                },
                period,
                probability
            );
        }

        var (rows, columns) = (Enumerable.Range(0, RowCount), Enumerable.Range(0, ColumnCount));
        var coreText =
            $"NAME\nOBJSENSE\n    {(sense > 0 ? "MIN" : "MAX")}\nROWS\n"
            + string.Concat(rows.Select(i => Card($"{types[i]}", Name("R", i))))
            + "COLUMNS\n"
            + Card("", "M", "'MARKER'", third: "'INTORG'")
            + Entries(key => key is (0, >= 0))
            + Card("", "M", "'MARKER'", third: "'INTEND'")
            + Entries(key => key is (> 0, >= 0))
            + $"RHS\n{Entries(key => key.Column == Rhs)}"
            + $"RANGES\n{Entries(key => key.Column == Range)}"
            + $"BOUNDS\n{Entries(key => key.Row < 0)}ENDATA\n";
        var time = isFixed
            ? $"PERIODS       EXPLICIT\n{Card("", "T 1")}{Card("", "T 2")}ROWS\n"
                + string.Concat(rows.Skip(1).Select(i => Card("", Name("R", i), i < 2 ? "T 1" : "T 2")))
                + "COLUMNS\n"
                + string.Concat(columns.Reverse().Select(j => Card("", Name("C", j), j < 2 ? "T 1" : "T 2")))
            : "PERIODS\n"
                + Card("", Name("C", 0), Name("R", 1), third: "T1")
                + Card("", Name("C", 2), Name("R", 2), third: "T2");

        var stoch = new StringBuilder($"STOCH\n{section, -14}DISCRETE                 {modifier}\n");
        if (section == "INDEP")
            stoch.AppendJoin(
                "",
                from k in Enumerable.Range(0, 3)
                from pick in Enumerable.Range(0, 3)
                select Outcome(k, pick, k == 0 ? "" : Name("T", 2), elements[k].Probabilities[pick])
            );
        else
        {
            // Reversed, so that what an outcome inherits is not what the core holds.
            var all = Scenarios.Reverse().ToArray();
            foreach (var (s, (picks, probability)) in all.Index())
            {
                var parent = section == "BLOCKS" ? 0 : s / 2;
                stoch.Append(
                    section == "BLOCKS"
                        ? Card("BL", Name("K", 1), Name("T", 2), probability)
                        : Card("SC", Name("S", s), s == 0 ? "'ROOT'" : Name("S", parent), probability, Name("T", 2))
                );
                stoch.AppendJoin(
                    "",
                    Enumerable
                        .Range(0, 3)
                        .Where(k => s == 0 || picks[k] != all[parent].Picks[k])
                        .Select(k => Outcome(k, picks[k]))
                );
            }
        }

        return new SmpsFiles(coreText, $"TIME\n{time}ENDATA\n", $"{stoch}ENDATA\n");
    }
}
