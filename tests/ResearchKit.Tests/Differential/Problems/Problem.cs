namespace ResearchKit.Tests.Differential;

/// <summary>A two-stage or chance-constrained problem as plain data. A twin always minimises.</summary>
internal sealed class Problem
{
    private const double Infinity = double.PositiveInfinity;

    public List<Column> Columns { get; } = [];
    public List<Row> Rows { get; } = [];
    public List<Link> Links { get; } = [];

    /// <summary>Rows that must hold together in all but a few samples.</summary>
    public List<Row> ChanceRows { get; } = [];

    public Linear Objective { get; set; } = 0;

    public double LargestCost => Objective.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max();

    /// <summary>The first-stage columns' indices, in the order of a plan's values.</summary>
    public int[] PlanColumns => [.. Enumerable.Range(0, Columns.Count).Where(j => !Columns[j].IsRecourse)];

    public static Linear Uncertain(int index) => new([new Monomial(1, Value: index)]);

    public Linear Plan(string name, double lower = 0, double upper = Infinity, bool isInteger = false) =>
        Declare(new Column(name, IsRecourse: false, isInteger, lower, upper));

    public Linear Recourse(string name, double lower = 0, double upper = Infinity, bool isInteger = false) =>
        Declare(new Column(name, IsRecourse: true, isInteger, lower, upper));

    public Linear Binary(string name) => Plan(name, upper: 1, isInteger: true);

    public void Add(Row row) => Rows.Add(row);

    public void OnlyIf(Linear binary, Linear flow) => Links.Add(new Link(flow, binary.Column));

    /// <summary>Adds a column's cost to the objective, and gives the column back.</summary>
    public Linear Charge(Linear price, Linear column)
    {
        Objective += price * column;
        return column;
    }

    public bool DependsOnScenario(Monomial term) =>
        term.Value is not null || (term.Column is { } j && Columns[j].IsRecourse);

    public bool DependsOnScenario(Linear expression) => expression.Terms.Any(DependsOnScenario);

    private Linear Declare(Column column)
    {
        Columns.Add(column);
        return new Linear([new Monomial(1, Columns.Count - 1)]);
    }
}
