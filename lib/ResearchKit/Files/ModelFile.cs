using System.Globalization;
using System.Text;

namespace ResearchKit;

/// <summary>Writes a model's extensive form, with its rows as the user scaled them, in LP or free MPS format.</summary>
internal sealed class ModelFile
{
    private const string Objective = ModelFileNames.Objective;
    private const int TermsPerLine = 6;

    private readonly List<(string Name, Symbol Variable)> columns = [];
    private readonly List<Row> rows = [];
    private readonly ModelFileNames names = new();
    private readonly List<(int Column, double Value)> objective;
    private readonly double offset;
    private readonly bool maximises;

    private ModelFile(CompiledModel model, double[][] scenarios, double[] probabilities)
    {
        var source = model.Source;
        maximises = source.IsMaximization;
        columns.AddRange(model.FirstStage.Select(variable => (names.Take(variable.Name), variable)));
        var stages = source.Constraints.ToLookup(constraint =>
            constraint.Body.Terms.Any(term => term.Uncertain is not null || term.Decision?.Kind == SymbolKind.Recourse)
        );
        AddRows(stages[false], "", [], 0);
        var cost = ModelRow.Of("", source.Objective?.Terms ?? [], 1, isEquality: true);
        var total = new LinearForm();
        foreach (var (s, scenario) in scenarios.Index())
        {
            var first = columns.Count;
            var suffix = scenarios.Length == 1 ? "" : $"_s{s}";
            columns.AddRange(model.Recourse.Select(variable => (names.Take(variable.Name + suffix), variable)));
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
        var lines = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".LP" => file.LpLines(),
            ".MPS" => file.MpsLines(),
            _ => throw new ArgumentException(
                $"The format of '{path}' is not known. End the name in .lp or .mps.",
                nameof(path)
            ),
        };
        AtomicFile.Write(path, lines);
    }

    private static string Text(double value) =>
        value switch
        {
            double.PositiveInfinity => "+inf",
            double.NegativeInfinity => "-inf",

            // Adding zero turns −0 into 0.
            _ => (value + 0.0).ToString("R", CultureInfo.InvariantCulture),
        };

    private static string Signed(double value) => value < 0 ? $" - {Text(-value)}" : $" + {Text(value)}";

    private static string LpSymbol(Relation relation) =>
        relation switch
        {
            Relation.AtMost => "<=",
            Relation.AtLeast => ">=",
            _ => "=",
        };

    private static char MpsSymbol(Relation relation) =>
        relation switch
        {
            Relation.AtMost => 'L',
            Relation.AtLeast => 'G',
            _ => 'E',
        };

    private void AddRows(IEnumerable<Constraint> constraints, string suffix, double[] scenario, int firstRecourseColumn)
    {
        foreach (var constraint in constraints)
        {
            var row = ModelRow.Of("", constraint.Body.Terms, 1, isEquality: true);
            var name = names.Take(constraint.Name + suffix);
            var terms = row.LeftSide(scenario, firstRecourseColumn, withFirstStage: true).Merged();
            rows.Add(new Row(name, terms, constraint.Relation, row.RightSide.At(scenario)));
        }
    }

    private IEnumerable<string> LpLines()
    {
        yield return maximises ? "Maximize" : "Minimize";
        var constant = offset == 0 ? "" : Signed(offset);
        yield return $" {Objective}:{LpSum(objective)}{constant}";
        yield return "Subject To";
        foreach (var (name, terms, relation, side) in rows)
            yield return $" {name}:{LpSum(terms)} {LpSymbol(relation)} {Text(side)}";
        yield return "Bounds";
        foreach (var (name, variable) in columns)
        {
            if (variable is not { Lower: 0, Upper: double.PositiveInfinity })
                yield return $" {Text(variable.Lower)} <= {name} <= {Text(variable.Upper)}";
        }

        yield return "General";
        foreach (var (name, _) in columns.Where(column => column.Variable.IsInteger))
            yield return $" {name}";
        yield return "End";
    }

    private string LpSum(List<(int Column, double Value)> terms)
    {
        // The format has no empty sum.
        if (terms.Count == 0 && columns.Count > 0)
            return $" 0 {columns[0].Name}";

        var text = new StringBuilder();
        foreach (var (i, (column, value)) in terms.Index())
        {
            if (i > 0 && i % TermsPerLine == 0)
                text.Append("\n  ");
            text.Append(Signed(value)).Append(' ').Append(columns[column].Name);
        }

        return text.ToString();
    }

    private IEnumerable<string> MpsLines()
    {
        var sense = maximises ? "MAX" : "MIN";
        yield return $"NAME extensive_form\nOBJSENSE\n    {sense}\nROWS\n N {Objective}";
        foreach (var row in rows)
            yield return $" {MpsSymbol(row.Relation)} {row.Name}";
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
            foreach (var entry in entries[j].Prepend($"{Objective} {Text(costs.GetValueOrDefault(j))}"))
                yield return $"    {name} {entry}";
            if (variable.IsInteger)
                yield return "    MARKER 'MARKER' 'INTEND'";
        }

        yield return $"RHS\n    RHS {Objective} {Text(-offset)}";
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

    private sealed record Row(string Name, List<(int Column, double Value)> Terms, Relation Relation, double Side);
}
