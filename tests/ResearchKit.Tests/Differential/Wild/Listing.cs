using System.Collections;
using System.Globalization;

namespace ResearchKit.Tests.Differential;

/// <summary>Prints a wild statement with every digit, since a fault may depend on the last one.</summary>
internal static class Listing
{
    public static IEnumerable<string> Of(WildStatement statement)
    {
        var problem = statement.Problem;
        foreach (var (column, unit) in problem.Columns.Zip(statement.Units.Columns))
        {
            var kind = $"{(column.IsRecourse ? "recourse" : "first-stage")} {(column.IsInteger ? "integer" : "real")}";
            yield return $"{kind} {column.Name} in {Text(new[] { column.Lower, column.Upper })}, unit {Text(unit)}";
        }

        yield return $"uncertain u, units {Text(statement.Units.Values)}";
        foreach (var (index, row) in problem.Rows.Index())
            yield return $"row[{index}]: {Text(row.Body, problem)} {(row.IsEquality ? "==" : ">=")} 0";
        foreach (var row in problem.ChanceRows)
            yield return $"chance: {Text(row.Body, problem)} >= 0";
        var sense = statement.Units.Objective < 0 ? "maximise" : "minimise";
        yield return $"{sense} {Text(problem.Objective, problem)}, unit {Text(statement.Units.Objective)}";
    }

    public static string Text(object value) =>
        value is IEnumerable items and not string
            ? $"[{string.Join(", ", items.Cast<object>().Select(Text))}]"
            : Convert.ToString(value, CultureInfo.InvariantCulture);

    private static string Text(Linear body, Problem problem)
    {
        var terms = body.Terms.Select(term =>
            Text(term.Coefficient)
            + (term.Value is { } k ? $" * u[{k}]" : "")
            + (term.Column is { } j ? $" * {problem.Columns[j].Name}" : "")
        );
        return string.Join(" + ", terms.DefaultIfEmpty("0")).Replace("+ -", "- ", StringComparison.Ordinal);
    }
}
