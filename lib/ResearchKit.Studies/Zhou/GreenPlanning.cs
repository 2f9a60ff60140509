namespace ResearchKit.Studies.Zhou;

/// <summary>
/// The planning model (1) to (14). Costs are in 10⁶ and quantities in 10⁴ units. The uncertain values are the demand by
/// product and period, and then the peak sunshine hours by factory and period.
/// </summary>
public sealed class GreenPlanning
{
    internal const string GreenShareRow = "(10) green share";
    internal const string ServiceLevelRow = "(12) service level";

    private const double Quantity = 1e4;
    private const double Money = 1e6;
    private const double Rounding = 1e-9;

    // The recourse counts in 10⁶ units, at costs near 1. In 10⁴ units a rare cluster's costs would sink below the
    // solver's tolerance.
    private const double Lot = Money / Quantity;

    /// <summary>States the model.</summary>
    public GreenPlanning(Manufacturer manufacturer)
    {
        Guard.NotNull(manufacturer).Check();
        Manufacturer = manufacturer;
        var (factories, types, periods) = (
            manufacturer.Factories.Count,
            manufacturer.LineTypes.Count,
            manufacturer.PeriodCount
        );
        ConventionalLines = Model.FirstStage.Integer("conventional", (factories, types, periods), upper: MostLines);
        GreenLines = Model.FirstStage.Integer("green", (factories, types, periods), upper: MostLines);
        Solar = Model.FirstStage.Binary("solar", factories);
        (AdjustmentCost, UpgradeCost) = AddLines();
        SolarCost = Solar.Dot(manufacturer.Factories.Select(factory => factory.SolarCost));
        (OperatingCost, Production, GreenProduction) = AddProduction();
        Model.Minimize(AdjustmentCost + UpgradeCost + SolarCost + OperatingCost);
    }

    /// <summary>Takes a model that you wrote, so that the study's experiments, tables and charts can use it.</summary>
    /// <param name="manufacturer">The inputs that it was written for.</param>
    /// <param name="model">The model. Its uncertain values are the demand and then the sunshine.</param>
    /// <param name="strategic">Its lines, panels and investments.</param>
    /// <param name="operational">Its production and the cost of that.</param>
    /// <exception cref="ArgumentException">
    /// The model does not minimise the sum of the stages' four costs, which the tables report as its total, or it has
    /// other uncertain values.
    /// </exception>
    public GreenPlanning(
        Manufacturer manufacturer,
        TwoStageModel model,
        StrategicStage strategic,
        OperationalStage operational
    )
    {
        Guard.NotNull(manufacturer).Check();
        (Manufacturer, Model) = (manufacturer, Guard.NotNull(model));
        (ConventionalLines, GreenLines, Solar, AdjustmentCost, UpgradeCost, SolarCost) = Guard.NotNull(strategic);
        (OperatingCost, Production, GreenProduction) = Guard.NotNull(operational);

        var periods = manufacturer.PeriodCount;
        var (demands, hours) = (manufacturer.Products.Count * periods, manufacturer.Factories.Count * periods);
        if (!model.UncertainValues.Select(values => values.Count).SequenceEqual([demands, hours]))
            throw new ArgumentException(
                $"The model must declare {demands} uncertain demands, and then {hours} hours of sunshine, "
                    + "since these are the coordinates of a cluster's set.",
                nameof(model)
            );
        var unreported = (model.Objective ?? 0) - (AdjustmentCost + UpgradeCost + SolarCost + OperatingCost);
        if (model.IsMaximization || unreported.Terms.Any(term => Math.Abs(term.Coefficient) > Rounding))
            throw new ArgumentException(
                "The model must minimise the sum of the stages' four costs, which the tables report as its total. "
                    + "Add a new cost to one of them.",
                nameof(model)
            );
    }

    /// <summary>The inputs.</summary>
    public Manufacturer Manufacturer { get; }

    /// <summary>The model.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>X^O, by factory, type and period.</summary>
    public VariableArray ConventionalLines { get; }

    /// <summary>X^N, likewise.</summary>
    public VariableArray GreenLines { get; }

    /// <summary>X^BR: whether a factory has solar panels.</summary>
    public VariableArray Solar { get; }

    /// <summary>The cost of adding and closing lines.</summary>
    public Expression AdjustmentCost { get; }

    /// <summary>The cost of making lines green.</summary>
    public Expression UpgradeCost { get; }

    /// <summary>The cost of solar panels.</summary>
    public Expression SolarCost { get; }

    /// <summary>(14): the cost of production and of unmet demand.</summary>
    public Expression OperatingCost { get; }

    /// <summary>Everything made.</summary>
    public Expression Production { get; }

    /// <summary>What green lines make on solar power.</summary>
    public Expression GreenProduction { get; }

    /// <summary>M₀: no factory can have more lines of one type.</summary>
    private int MostLines =>
        Manufacturer.Factories.Max(factory => factory.Lines.Max())
        + ((Manufacturer.PeriodCount - 1) * Manufacturer.MostAdjustments);

    /// <summary>
    /// (1) to (7). An adjustment takes effect in the next period, so the last period has none: closing a line then
    /// would earn its residual value at no loss.
    /// </summary>
    private (Expression Adjustments, Expression Upgrades) AddLines()
    {
        var (types, periods, limit) = (Manufacturer.LineTypes, Manufacturer.PeriodCount, Manufacturer.MostAdjustments);
        var shape = (Manufacturer.Factories.Count, types.Count, periods - 1);
        var (added, closed, upgraded) = (
            Model.FirstStage.Integer("added", shape, upper: limit),
            Model.FirstStage.Integer("closed", shape, upper: limit),
            Model.FirstStage.Integer("upgraded", shape, upper: MostLines)
        );
        (Expression Adjustments, Expression Upgrades) costs = (0, 0);
        foreach (var (i, factory) in Manufacturer.Factories.Index())
        {
            foreach (var (j, type) in types.Index())
            {
                Expression Lines(int t) => ConventionalLines[i, j, t] + GreenLines[i, j, t];
                Model.Add(
                    periods,
                    t =>
                        Lines(t)
                        == (t == 0 ? factory.Lines[j] : Lines(t - 1) + added[i, j, t - 1] - closed[i, j, t - 1]),
                    $"(1) lines[{i},{j}]"
                );
                Model.Add(
                    periods,
                    t => GreenLines[i, j, t] == (t == 0 ? 0 : GreenLines[i, j, t - 1] + upgraded[i, j, t - 1]),
                    $"(4) green lines[{i},{j}]"
                );
                Model.Add(
                    periods - 1,
                    t => upgraded[i, j, t] <= (factory.Lines[j] + ((t + 1) * limit)) * Solar[i],
                    $"(5) upgrades need solar[{i},{j}]"
                );
                costs.Adjustments += Expression.Sum(periods - 1, t =>
                    (type.ExpansionCost * added[i, j, t]) + (type.ReductionCost * closed[i, j, t])
                );
                costs.Upgrades += Expression.Sum(periods - 1, t => type.UpgradeCost * upgraded[i, j, t]);
            }

            Model.Add(
                Solar[i] <= Expression.Sum(types.Count, periods - 1, (j, t) => upgraded[i, j, t]),
                $"(6) solar needs an upgrade[{i}]"
            );
        }

        // These totals restrict nothing. Lines are nearly interchangeable between factories, so a search must branch on
        // their sums.
        foreach (
            var (name, lines) in new[]
            {
                ("all green", (Func<int, int, int, Expression>)((i, j, t) => GreenLines[i, j, t])),
                ("all lines", (i, j, t) => ConventionalLines[i, j, t] + GreenLines[i, j, t]),
            }
        )
        {
            var totals = Model.FirstStage.Integer(
                name,
                (types.Count, periods),
                upper: Manufacturer.Factories.Count * MostLines
            );
            Model.Add(
                types.Count,
                periods,
                (j, t) => totals[j, t] == Expression.Sum(Manufacturer.Factories.Count, i => lines(i, j, t)),
                name
            );
        }

        return costs;
    }

    /// <summary>(8) to (14). Only the products that a type of line can make have variables, which is (8).</summary>
    private (Expression Cost, Expression All, Expression Green) AddProduction()
    {
        var (factories, products, periods, types) = (
            Manufacturer.Factories.Count,
            Manufacturer.Products,
            Manufacturer.PeriodCount,
            Manufacturer.LineTypes
        );
        (int Type, Capability Makes)[] routes =
        [
            .. types.SelectMany((type, j) => type.Capabilities.Select(each => (j, each))),
        ];
        var (demand, sunshine) = (
            Model.Uncertain("demand", (products.Count, periods)),
            Model.Uncertain("sunshine", (factories, periods))
        );
        var shape = (factories, routes.Length, periods);
        var (old, grid, solar) = (
            Model.Recourse.Continuous("Y_OT", shape),
            Model.Recourse.Continuous("Y_NT", shape),
            Model.Recourse.Continuous("Y_NG", shape)
        );
        var unmet = Model.Recourse.Continuous("Y_U", (products.Count, periods));
        Expression Over(Func<(int Type, Capability Makes), bool> counts, Func<int, Capability, Expression> term) =>
            Expression.Sum(routes.Length, r => counts(routes[r]) ? term(r, routes[r].Makes) : 0);

        foreach (var (i, factory) in Manufacturer.Factories.Index())
        {
            Model.Add(
                types.Count,
                periods,
                (j, t) =>
                    Over(route => route.Type == j, (r, makes) => makes.Conventional.Utilisation * old[i, r, t])
                    <= types[j].ConventionalOutput / Lot * ConventionalLines[i, j, t],
                $"(9) conventional output[{i}]"
            );
            Model.Add(
                types.Count,
                periods,
                (j, t) =>
                    Over(
                        route => route.Type == j,
                        (r, makes) => makes.Green.Utilisation * (grid[i, r, t] + solar[i, r, t])
                    )
                    <= types[j].GreenOutput / Lot * GreenLines[i, j, t],
                $"(9) green output[{i}]"
            );
            Model.Add(
                periods,
                t =>
                    Over(_ => true, (r, makes) => makes.Energy * solar[i, r, t])
                    <= factory.SolarPower / Money * sunshine[i, t] * Solar[i],
                $"(13) solar energy[{i}]"
            );
        }

        var all = old.Sum() + grid.Sum() + solar.Sum();
        Model.Add(solar.Sum() >= Manufacturer.GreenShare * all, GreenShareRow);
        Model.Add(
            products.Count,
            periods,
            (k, t) =>
                Expression.Sum(factories, i =>
                    Over(
                        route => route.Makes.Product == products[k].Name,
                        (r, _) => old[i, r, t] + grid[i, r, t] + solar[i, r, t]
                    )
                ) + unmet[k, t]
                == demand[k, t] * (1 / Lot),
            "(11) demand"
        );
        Model.Add(
            products.Count,
            periods,
            (k, t) => unmet[k, t] <= (1 - Manufacturer.ServiceLevel) / Lot * demand[k, t],
            ServiceLevelRow
        );
        var cost =
            Expression.Sum(factories, periods, (i, t) =>
                Over(
                    _ => true,
                    (r, makes) =>
                        (makes.Conventional.Cost * old[i, r, t]) + (makes.Green.Cost * (grid[i, r, t] + solar[i, r, t]))
                )
            ) + Expression.Sum(products.Count, periods, (k, t) => products[k].ShortageCost * unmet[k, t]);
        return (cost, Lot * all, Lot * solar.Sum());
    }
}
