namespace ResearchKit.Workbench.Tests;

/// <summary>A model as lines that depend on neither the order of its rows and terms nor the rows' names.</summary>
internal static class ModelText
{
    public static void AssertSame(TwoStageModel expected, TwoStageModel actual) =>
        Assert.Equal(Lines(expected), Lines(actual));

    private static string[] Lines(TwoStageModel model) =>
        [
            .. Enum.GetValues<SymbolKind>().SelectMany(kind => model.Symbols[kind]).Select(Declaration),
            (model.IsMaximization ? "max " : "min ") + Sum(model.Objective, sign: 1),
            .. Rows(model.Constraints),
            .. model.ChanceConstraints.SelectMany(chance =>
                Rows(chance.Rows).Prepend(FormattableString.Invariant($"risk {chance.Risk} in {chance.Ambiguity}"))
            ),
        ];

    private static string Declaration(Symbol symbol) =>
        FormattableString.Invariant($"{symbol.Kind} {symbol.Name} {symbol.Lower} {symbol.Upper} {symbol.IsInteger}");

    private static IEnumerable<string> Rows(IEnumerable<Constraint> rows) =>
        rows.Select(Row).Order(StringComparer.Ordinal);

    private static string Row(Constraint row)
    {
        var (plain, negated) = (Sum(row.Body, sign: 1), Sum(row.Body, sign: -1));
        return row.Relation switch
        {
            Relation.AtLeast => $"{plain} >= 0",
            Relation.AtMost => $"{negated} >= 0",
            _ => $"{(string.CompareOrdinal(plain, negated) < 0 ? plain : negated)} = 0",
        };
    }

    // Twelve digits, since the order of a product or a sum changes the last ones.
    private static string Sum(Expression expression, int sign)
    {
        var terms =
            from term in expression.Terms
            where term.Coefficient != 0
            select FormattableString.Invariant(
                $"{term.Decision?.Name}*{term.Uncertain?.Name}*{sign * term.Coefficient:G12}"
            );
        return string.Join(" + ", terms.Order(StringComparer.Ordinal));
    }
}
