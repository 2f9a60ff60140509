namespace ResearchKit;

/// <summary>States a core program as a model, with an uncertain value in the place of each random element.</summary>
internal sealed class SmpsModelBuilder(SmpsCore core, SmpsStages stages)
{
    private readonly TwoStageModel model = new();
    private readonly Dictionary<SmpsElement, (Variable Value, SmpsLine Line, double Lower, double Upper)> random = [];
    private readonly List<Variable> variables = [];

    public TwoStageModel Build(SmpsSource[] sources)
    {
        foreach (var source in sources)
        {
            foreach (var (k, (element, line)) in source.Elements.Index())
                DeclareRandom(element, line, source.Lower[k], source.Upper[k]);
        }

        foreach (var column in core.Columns.All)
            At(column.Line, () => Declare(column));
        var randomColumns = random
            .Keys.Where(element => element.Kind == ElementKind.Coefficient)
            .ToLookup(element => element.Row!, element => element.Column!);
        foreach (var row in core.Rows.All.Where(row => row.Type != 'N' || row == core.Objective))
            At(row.Line, () => Add(row, randomColumns[row]));
        return model;
    }

    /// <summary>Gives the model's own refusals a place in the file.</summary>
    private static void At(SmpsLine line, Action build)
    {
        try
        {
            build();
        }
        catch (ArgumentException error)
        {
            throw line.Error(error.Message);
        }
    }

    private void DeclareRandom(SmpsElement element, SmpsLine line, double lower, double upper)
    {
        if (
            lower < upper
            && (
                element.Row is { } row
                    ? row.Type != 'N' && !stages.RecourseRows.Contains(row)
                    : !stages.RecourseColumns.Contains(element.Column!)
            )
        )
            throw line.Error(
                $"{SmpsLine.Quote(element.Name)} belongs to the first period, whose rows and bounds cannot be "
                    + "random. Check the time file."
            );
        if (element.Kind == ElementKind.Range && lower < 0 && upper > 0)
            throw line.Error(
                $"the range of {SmpsLine.Quote(element.Row!.Name)} changes its sign, which is not supported."
            );

        // Nothing stops a column from being called RHS:DEMAND.
        var name = element.Name;
        while (core.Columns.Exactly(name) is not null)
            name += "'";
        At(line, () => random[element] = (model.Uncertain(name), line, lower, upper));
    }

    private void Declare(SmpsColumn column)
    {
        Variable? Bound(ElementKind kind) => RandomValue(new SmpsElement(kind, column, null));
        var (least, most, exactly) = (Bound(ElementKind.Lower), Bound(ElementKind.Upper), Bound(ElementKind.Fixed));
        var lower = (least ?? exactly) is null ? column.Lower ?? 0 : double.NegativeInfinity;
        var upper = (most ?? exactly) is null ? column.Upper : double.PositiveInfinity;
        if (lower > upper || double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
            throw column.Line.Error(
                $"{SmpsLine.Quote(column.Name)} has no value between its bounds {Words.Figure(lower)} and "
                    + $"{Words.Figure(upper)}."
            );
        var stage = stages.RecourseColumns.Contains(column) ? model.Recourse : model.FirstStage;
        var variable = column.IsInteger
            ? stage.Integer(column.Name, lower: lower, upper: upper)
            : stage.Continuous(column.Name, lower: lower, upper: upper);
        variables.Add(variable);
        if (least is not null)
            model.Add(variable >= least, least.Name);
        if (most is not null)
            model.Add(variable <= most, most.Name);
        if (exactly is not null)
            model.Add(variable == exactly, exactly.Name);
    }

    private void Add(SmpsRow row, IEnumerable<SmpsColumn> randomColumns)
    {
        Expression left = 0;
        foreach (var column in row.Entries.Keys.Union(randomColumns))
        {
            var element = new SmpsElement(ElementKind.Coefficient, column, row);
            var uncertain = RandomValue(element);
            if (uncertain is null && element.CoreValue == 0)
                continue;
            if (row.Type != 'N' && !stages.RecourseRows.Contains(row) && stages.RecourseColumns.Contains(column))
            {
                throw (uncertain is null ? row.Entries[column].Line : random[element].Line).Error(
                    $"the first period's row {SmpsLine.Quote(row.Name)} holds the second period's column "
                        + $"{SmpsLine.Quote(column.Name)}. Check the time file."
                );
            }

            left += uncertain is null
                ? element.CoreValue * variables[column.Index]
                : uncertain * variables[column.Index];
        }

        if (Number(ElementKind.RightSide, row) is not { } right)
            return;
        if (row.Type != 'N')
            AddSides(row, left, right);
        else if (core.IsMaximization)
            model.Maximize(left - right);
        else
            model.Minimize(left - right);
    }

    /// <summary>
    /// A range R turns L into [b − |R|, b], G into [b, b + |R|], and E into the interval between b and b + R.
    /// </summary>
    private void AddSides(SmpsRow row, Expression left, Expression right)
    {
        var element = new SmpsElement(ElementKind.Range, null, row);
        var isRandom = random.TryGetValue(element, out var known);
        var range = Number(ElementKind.Range, row);
        if (left.Terms.Length == 0 && (isRandom || right is Variable))
            throw row.Line.Error($"the row {SmpsLine.Quote(row.Name)} is random, but holds no column.");
        if (!isRandom && element.CoreValue == 0)
        {
            model.Add(left == right, row.Name);
            return;
        }

        var sign = (isRandom ? known.Lower : element.CoreValue) < 0 ? -1 : 1;
        var isAtLeast = row.Type == 'G' || (row.Type == 'E' && sign > 0);
        model.Add(isAtLeast ? left >= right : left <= right, row.Name);
        if (range is not null)
            model.Add(isAtLeast ? left <= right + (sign * range) : left >= right - (sign * range), element.Name);
    }

    private Variable? RandomValue(SmpsElement element) => random.GetValueOrDefault(element).Value;

    /// <summary>A row's right-hand side or range; null if it is infinite.</summary>
    private Expression? Number(ElementKind kind, SmpsRow row)
    {
        var element = new SmpsElement(kind, null, row);
        return RandomValue(element) ?? (double.IsFinite(element.CoreValue) ? (Expression)element.CoreValue : null);
    }
}
