namespace ResearchKit.Tests.Differential;

/// <summary>
/// A twin written out over every listed point, and solved by enumerating its integers. It holds no big-M: a link, or a
/// sample's chance rows, are plain rows once their binary is fixed at zero, and absent otherwise.
/// </summary>
internal sealed class ExtensiveTwin
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Problem twin;
    private readonly List<(double Lower, double Upper)> bounds = [];
    private readonly List<int> integers = [];
    private readonly List<LpRow> rows = [];
    private readonly List<(int Switch, LpRow Row)> rowsIfOff = [];
    private readonly Dictionary<double[], int> costOfPoint = [];
    private readonly int[] planColumns;
    private readonly LpRow objective;

    public ExtensiveTwin(Problem twin, TwinCriterion criterion)
    {
        this.twin = twin;
        planColumns = [.. twin.Columns.Select(column => column.IsRecourse ? -1 : AddColumn(column))];
        AddRows(planColumns, scenario: null);
        objective = Substitute(twin.Objective.Terms.Where(term => !twin.DependsOnScenario(term)), planColumns, null);
        foreach (var (probability, union) in criterion.Classes)
            objective.Terms[AddClass(union)] = probability;
        if (twin.ChanceRows.Count > 0)
            AddChance(criterion);
    }

    /// <summary>The optimum; +∞ if the twin is infeasible.</summary>
    public double Optimum() => Enumerate([.. bounds], Infinity);

    /// <summary>The least cost of a feasible plan with the same integers, and its other values this close.</summary>
    public double CostNear(double[] plan, Func<double, double> distance)
    {
        var near = bounds.ToArray();
        foreach (var (j, value) in twin.PlanColumns.Zip(plan))
        {
            var column = twin.Columns[j];
            var (center, radius) = column.IsInteger ? (Math.Round(value), 0) : (value, distance(value));
            near[planColumns[j]] = (
                Math.Clamp(center - radius, column.Lower, column.Upper),
                Math.Clamp(center + radius, column.Lower, column.Upper)
            );
        }

        return Enumerate(near, Infinity);
    }

    /// <summary>Tries every value of one integer after another, unless the relaxation settles it.</summary>
    private double Enumerate((double Lower, double Upper)[] box, double best)
    {
        var switchedOn = rowsIfOff.Where(each => box[each.Switch].Upper == 0).Select(each => each.Row);
        var point = new CertifiedLp(box, [.. rows, .. switchedOn], objective).Solve();
        if (point is null || objective.ValueAt(point) >= best)
            return best;
        var unsettled = integers.FirstOrDefault(j => box[j].Lower < box[j].Upper && !IsSettled(j, point), -1);
        if (unsettled < 0)
            return objective.ValueAt(point);
        for (var value = box[unsettled].Upper; value >= box[unsettled].Lower; value--)
        {
            var narrower = box.ToArray();
            narrower[unsettled] = (value, value);
            best = Enumerate(narrower, best);
        }

        return best;
    }

    // No tolerance: a doubt costs only one more branching.
    private bool IsSettled(int integer, double[] point) =>
        double.IsInteger(point[integer])
        && (point[integer] != 0 || rowsIfOff.All(each => each.Switch != integer || each.Row.ValueAt(point) >= 0));

    /// <summary>
    /// A column that is at least the worst expected cost of each set, by the dual of the moment problem:
    /// mean(α) + β·γ, where α[g] + β·ψ(g, point) ≥ cost(point) and β ≥ 0 for an inequality.
    /// </summary>
    private int AddClass(Distributions[] union)
    {
        var worst = AddColumn(-Infinity, Infinity);
        foreach (var set in union)
        {
            var alphas = Lists.Of(set.GroupCount, _ => AddColumn(-Infinity, Infinity));
            var betas = set.Conditions.Select(condition => (Column: AddPrice(condition), condition)).ToArray();
            AddNonNegative([
                (worst, 1),
                .. alphas.Select(alpha => (alpha, -1.0 / alphas.Length)),
                .. betas.Select(beta => (beta.Column, -beta.condition.Bound)),
            ]);
            foreach (var point in set.Points)
            {
                for (var g = 0; g < alphas.Length; g++)
                {
                    var prices = betas.Select(beta => (beta.Column, beta.condition.Function(g, point)));
                    AddNonNegative([(alphas[g], 1), (CostOf(point), -1), .. prices]);
                }
            }
        }

        return worst;
    }

    private int AddPrice(MomentBound condition) => AddColumn(condition.IsEquality ? -Infinity : 0, Infinity);

    /// <summary>The column that bounds the cost of a point's own copy of the recourse.</summary>
    private int CostOf(double[] point)
    {
        if (costOfPoint.TryGetValue(point, out var known))
            return known;
        int[] columns = [.. twin.Columns.Select((column, j) => column.IsRecourse ? AddColumn(column) : planColumns[j])];
        AddRows(columns, point);
        var cost = AddColumn(-Infinity, Infinity);
        var excess = Substitute((-1 * twin.Objective).Terms.Where(twin.DependsOnScenario), columns, point);
        excess.Terms[cost] = 1;
        rows.Add(excess);
        return costOfPoint[point] = cost;
    }

    private void AddChance(TwinCriterion criterion)
    {
        var failuresLeft = new LpRow([], criterion.AllowedFailures);
        foreach (var sample in criterion.Samples)
        {
            var fails = AddColumn(new Column("fails", IsRecourse: false, IsInteger: true, 0, 1));
            failuresLeft.Terms[fails] = -1;
            foreach (var row in twin.ChanceRows)
                rowsIfOff.Add((fails, Substitute(row.Body.Terms, planColumns, sample)));
        }

        rows.Add(failuresLeft);
    }

    /// <summary>The rows and links of a scenario or, without one, of the first stage.</summary>
    private void AddRows(int[] columns, double[] scenario)
    {
        bool Belongs(Linear body) => twin.DependsOnScenario(body) == (scenario is not null);
        foreach (var row in twin.Rows.Where(row => Belongs(row.Body)))
            rows.Add(Substitute(row.Body.Terms, columns, scenario) with { IsEquality = row.IsEquality });
        foreach (var link in twin.Links.Where(link => Belongs(link.Flow)))
            rowsIfOff.Add((columns[link.Switch], Substitute((-1 * link.Flow).Terms, columns, scenario)));
    }

    private static LpRow Substitute(IEnumerable<Monomial> body, int[] columns, double[] scenario)
    {
        var (terms, constant) = (new Dictionary<int, double>(), 0.0);
        foreach (var term in body)
        {
            if (term.Column is { } j)
                terms[columns[j]] = terms.GetValueOrDefault(columns[j]) + term.CoefficientAt(scenario);
            else
                constant += term.CoefficientAt(scenario);
        }

        return new LpRow(terms, constant);
    }

    private void AddNonNegative((int Column, double Coefficient)[] terms) =>
        rows.Add(new LpRow(terms.ToDictionary(), 0));

    private int AddColumn(Column column)
    {
        if (column.IsInteger)
            integers.Add(bounds.Count);
        return AddColumn(column.Lower, column.Upper);
    }

    private int AddColumn(double lower, double upper)
    {
        bounds.Add((lower, upper));
        return bounds.Count - 1;
    }
}
