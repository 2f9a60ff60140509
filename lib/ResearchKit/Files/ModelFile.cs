using System.Globalization;
using System.Text;

namespace ResearchKit;

/// <summary>Writes a model's extensive form, with its rows as the user scaled them, in LP or free MPS format.</summary>
internal sealed class ModelFile
{
    private readonly List<(string Name, Symbol Variable)> columns = [];
    private readonly List<(string Name, List<(int Column, double Value)> Terms, Relation Relation, double Side)> rows =
    [];
    private readonly HashSet<string> names = ["objective"];
    private readonly List<(int Column, double Value)> objective;
    private readonly double offset;
    private readonly bool maximises;

    private ModelFile(CompiledModel model, double[][] scenarios, double[] probabilities)
    {
        var source = model.Source;
        maximises = source.IsMaximization;
        columns.AddRange(model.FirstStage.Select(variable => (Unique(variable.Name), variable)));
        var stages = source.Constraints.ToLookup(constraint =>
            constraint.Body.Terms.Any(term => term.Uncertain is not null || term.Decision?.Kind == SymbolKind.Recourse)
        );
        AddRows(stages[false], "", [], 0);
        var cost = ModelRow.Of("", source.Objective?.Terms ?? [], 1, isEquality: true);
        var total = new LinearForm();
        foreach (var (s, scenario) in scenarios.Index())
        {
            var (first, suffix) = (columns.Count, scenarios.Length == 1 ? "" : $"_s{s}");
            columns.AddRange(model.Recourse.Select(variable => (Unique(variable.Name + suffix), variable)));
            AddRows(stages[true], suffix, scenario, first);
            total.Add(cost.LeftSide(scenario, first, withFirstStage: true), probabilities[s]);
            offset -= probabilities[s] * cost.RightSide.At(scenario);
        }

        objective = total.Merged();
    }

    public static void Write(string path, CompiledModel model, double[][] scenarios, double[] probabilities)
    {
        model.CheckDimension(scenarios[0].Length, "A scenario");
        var file = new ModelFile(model, scenarios, probabilities);
        AtomicFile.Write(
            path,
            Path.GetExtension(path).ToUpperInvariant() switch
            {
                ".LP" => file.LpLines(),
                ".MPS" => file.MpsLines(),
                _ => throw new ArgumentException(
                    $"The format of '{path}' is not known. End the name in .lp or .mps.",
                    nameof(path)
                ),
            }
        );
    }

    private static string Text(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture)
        : value > 0 ? "+inf"
        : "-inf";

    private void AddRows(IEnumerable<Constraint> constraints, string suffix, double[] scenario, int firstRecourseColumn)
    {
        foreach (var constraint in constraints)
        {
            var row = ModelRow.Of("", constraint.Body.Terms, 1, isEquality: true);
            rows.Add(
                (
                    Unique(constraint.Name + suffix),
                    row.LeftSide(scenario, firstRecourseColumn, withFirstStage: true).Merged(),
                    constraint.Relation,
                    row.RightSide.At(scenario)
                )
            );
        }
    }

    /// <summary>A name that both formats accept, and that cannot be read as a number or a keyword.</summary>
    private string Unique(string name)
    {
        var safe = string.Concat(
            name.Select(c =>
                c switch
                {
                    '[' => '(',
                    ']' => ')',
                    ',' => c,
                    _ => char.IsAsciiLetterOrDigit(c) ? c : '_',
                }
            )
        );
        string[] keywords =
        [
            "free",
            "end",
            "st",
            "min",
            "max",
            "minimize",
            "maximize",
            "minimum",
            "maximum",
            "bound",
            "bounds",
            "bin",
            "binary",
            "binaries",
            "gen",
            "general",
            "generals",
            "integer",
            "integers",
            "semi",
            "semis",
            "sos",
            "subject",
            "such",
            "rhs",
        ];
        string[] numberLike = ["inf", "nan"];
        if (
            safe.Length == 0
            || !char.IsAsciiLetter(safe[0])
            || keywords.Contains(safe, StringComparer.OrdinalIgnoreCase)
            || numberLike.Any(start => safe.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        )
        {
            safe = "_" + safe;
        }

        var unique = safe;
        for (var n = 2; !names.Add(unique); n++)
            unique = $"{safe}_{n}";
        return unique;
    }

    private IEnumerable<string> LpLines()
    {
        string Sum(List<(int Column, double Value)> terms)
        {
            var text = new StringBuilder(terms.Count == 0 && columns.Count > 0 ? $" 0 {columns[0].Name}" : "");
            foreach (var (i, (column, value)) in terms.Index())
                text.Append(i > 0 && i % 6 == 0 ? "\n  " : "")
                    .Append(value < 0 ? " - " : " + ")
                    .Append(Text(Math.Abs(value)))
                    .Append(' ')
                    .Append(columns[column].Name);
            return text.ToString();
        }

        yield return maximises ? "Maximize" : "Minimize";
        yield return " "
            + $"objective:{Sum(objective)}{(offset == 0 ? "" : $" {(offset < 0 ? '-' : '+')} {Text(Math.Abs(offset))}")}";
        yield return "Subject To";
        foreach (var (name, terms, relation, side) in rows)
            yield return $" {name}:{Sum(terms)} "
                + $"{relation switch { Relation.AtMost => "<=", Relation.AtLeast => ">=", _ => "=" }} {Text(side)}";
        yield return "Bounds";
        foreach (
            var (name, variable) in columns.Where(column =>
                column.Variable is not { Lower: 0, Upper: double.PositiveInfinity }
            )
        )
            yield return $" {Text(variable.Lower)} <= {name} <= {Text(variable.Upper)}";
        yield return "General";
        foreach (var (name, _) in columns.Where(column => column.Variable.IsInteger))
            yield return $" {name}";
        yield return "End";
    }

    private IEnumerable<string> MpsLines()
    {
        yield return $"NAME extensive_form\nOBJSENSE\n    {(maximises ? "MAX" : "MIN")}\nROWS\n N objective";
        foreach (var row in rows)
            yield return $" {row.Relation switch { Relation.AtMost => 'L', Relation.AtLeast => 'G', _ => 'E' }} {row.Name}";
        yield return "COLUMNS";
        var costs = objective.ToDictionary();
        var entries = rows.SelectMany(
                row => row.Terms,
                (row, term) => (term.Column, Text: $"{row.Name} {Text(term.Value)}")
            )
            .ToLookup(entry => entry.Column, entry => entry.Text);
        foreach (var (j, (name, variable)) in columns.Index())
        {
            if (variable.IsInteger)
                yield return "    MARKER 'MARKER' 'INTORG'";
            foreach (var entry in entries[j].Prepend($"objective {Text(costs.GetValueOrDefault(j))}"))
                yield return $"    {name} {entry}";
            if (variable.IsInteger)
                yield return "    MARKER 'MARKER' 'INTEND'";
        }

        yield return $"RHS\n    RHS objective {Text(-offset)}";
        foreach (var row in rows.Where(row => row.Side != 0))
            yield return $"    RHS {row.Name} {Text(row.Side)}";
        yield return "BOUNDS";
        foreach (var (name, variable) in columns)
        {
            yield return double.IsFinite(variable.Lower)
                ? $" LO BOUND {name} {Text(variable.Lower)}"
                : $" MI BOUND {name}";
            yield return double.IsFinite(variable.Upper)
                ? $" UP BOUND {name} {Text(variable.Upper)}"
                : $" PL BOUND {name}";
        }

        yield return "ENDATA";
    }
}
