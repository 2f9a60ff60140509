namespace ResearchKit.Tests.Differential;

/// <summary>
/// Draws tame problems: whole coefficients below 100, apart from the penalty, for uncertain values between 0 and 20.
/// Some are infeasible, and none is unbounded, even without its links.
/// </summary>
internal sealed class TwinGenerator
{
    private const double Free = double.NegativeInfinity;
    private const int LotSize = 6;

    private readonly Problem twin = new();
    private readonly Recipe recipe;
    private readonly double penalty;
    private readonly Dice dice;
    private readonly Linear[] xi;
    private readonly bool hasCompleteRecourse;

    private TwinGenerator(Recipe recipe, double penalty, Dice dice)
    {
        (this.recipe, this.penalty, this.dice) = (recipe, penalty, dice);
        xi = Lists.Of(recipe.Dimension, Problem.Uncertain);
        hasCompleteRecourse = dice.Chance(0.55);
    }

    public static Problem Draw(Recipe recipe, double penalty, Dice dice) =>
        new TwinGenerator(recipe, penalty, dice).Build();

    private Problem Build()
    {
        Action addFamily = recipe.Family switch
        {
            Family.Dense => AddDense,
            Family.Location => AddLocation,
            Family.LotSizing => AddLotSizing,
            Family.Network => AddNetwork,
            _ => AddChance,
        };
        addFamily();
        if (recipe.HasRedundantRow)
        {
            var repeated = dice.Pick<Row>(twin.Rows);
            twin.Add(repeated with { Body = 3 * repeated.Body });
        }

        twin.Objective = recipe.HasZeroObjective ? 0 : twin.Objective + dice.Sparse(-50, 50, 0.3);
        return twin;
    }

    /// <summary>Rows without structure, over free, boxed, fixed and negative variables, with revenues.</summary>
    private void AddDense()
    {
        var on = twin.Charge(dice.Between(1, 20), twin.Binary("on"));
        var linked = twin.Plan("linked", 0, recipe.HasWholePlan ? 4 : double.PositiveInfinity, recipe.HasWholePlan);
        var signed = twin.Plan("signed", -2, 3, recipe.HasWholePlan || dice.Chance(0.2));
        Linear[] plan = [on, twin.Charge(dice.Between(-2, 6), linked), twin.Charge(dice.Between(-2, 6), signed)];
        twin.Add(linked + signed <= dice.Between(4, 15));
        twin.OnlyIf(on, linked);

        var free = twin.Recourse("free", Free);
        var gated = twin.Recourse("gated", 0, 7);
        Linear[] bounded =
        [
            gated,
            twin.Recourse("boxed", -3, 9),
            twin.Recourse("two", 2, 2),
            twin.Recourse("minus", -6, 0),
        ];
        twin.OnlyIf(on, gated);
        foreach (var column in bounded.Append(free))
            twin.Charge(RecoursePrice(-5, 6), column);
        twin.Objective += Combination(xi, -2, 2, 0.3);

        Linear Body() =>
            Combination(bounded[1..], -3, 3, 0.7)
            + (dice.Pick(-2, 1, 3) * gated)
            + Combination(plan, -2, 4, 0.7)
            + (recipe.HasUncertainYields ? 0.25 * Combination(xi, -1, 1, 0.5) * linked : 0)
            + (0.5 * Combination([.. xi.Select(value => value - 7)], -3, 3, 0.7));
        twin.Add((Body() + (2 * free)).EqualTo(dice.Between(-4, 14)));
        for (var r = 0; r < 3; r++)
        {
            var help = Shortage(r) + (r == 0 ? Emergency() : 0);
            twin.Add(Body() + (dice.Sparse(-2, 2, 0.6) * free) + help >= dice.Between(-4, 14));
        }
    }

    /// <summary>Sites are opened and sized, and then ship to customers.</summary>
    private void AddLocation()
    {
        var siteCount = dice.Between(2, 3);
        var ship = Lists.Of(siteCount, i => Lists.Of(xi.Length, j => Flow($"ship{i}_{j}")));
        var capacities = new List<Linear>();
        for (var i = 0; i < siteCount; i++)
        {
            var open = twin.Charge(dice.Between(10, 90), twin.Binary($"open{i}"));
            var isUncapacitated = i > 0 && dice.Chance(0.4);
            if (isUncapacitated)
            {
                twin.OnlyIf(open, Linear.Sum(ship[i]));
                if (dice.Chance(0.5))
                    twin.Add(Linear.Sum(ship[i]) <= dice.Between(2, 12));
                continue;
            }

            var capacity = Capacity($"capacity{i}");
            twin.OnlyIf(open, capacity);
            twin.Add(Linear.Sum(ship[i]) <= Yield(capacity));
            capacities.Add(capacity);
        }

        SometimesLimit(Linear.Sum(capacities));
        for (var j = 0; j < xi.Length; j++)
        {
            var served = Linear.Sum(siteCount, i => ship[i][j]) + Shortage(j) + (j == 0 ? Emergency() : 0);
            twin.Add(dice.Chance(0.3) ? served.EqualTo(xi[j]) : served >= xi[j]);
        }
    }

    /// <summary>Production and overtime need a set-up, and stock carries over from period to period.</summary>
    private void AddLotSizing()
    {
        Linear carried = dice.Sparse(1, 5, 0.3);
        Linear total = 0;
        for (var t = 0; t < xi.Length; t++)
        {
            var setUp = twin.Charge(dice.Between(3, 60), twin.Binary($"setUp{t}"));
            var made = Capacity($"make{t}");
            var overtime = twin.Charge(RecoursePrice(6, 14), twin.Recourse($"overtime{t}", 0, dice.Between(0, 5)));
            twin.OnlyIf(setUp, made);
            twin.OnlyIf(setUp, overtime);

            var stock = twin.Charge(dice.Between(0, 3), twin.Recourse($"stock{t}", Free));
            var supply = carried + Yield(made) + overtime + Shortage(t) + (t == 0 ? Emergency() : 0);
            twin.Add(stock.EqualTo(supply - xi[t]));
            twin.Add(stock >= 0);
            if (dice.Chance(0.4))
                twin.Add(stock <= dice.Between(2, 16));
            (carried, total) = (stock, total + made);
        }

        SometimesLimit(total);
    }

    /// <summary>A source feeds sinks through two hubs. Every node conserves flow, so a row is redundant.</summary>
    private void AddNetwork()
    {
        var feed = Lists.Of(2, h => Flow($"feed{h}"));
        var deliver = Lists.Of(2, h => Lists.Of(xi.Length, j => Flow($"deliver{h}_{j}")));
        var across = twin.Recourse("across", -dice.Between(0, 4), dice.Between(0, 4));
        var capacity = Lists.Of(2, h => Capacity($"capacity{h}"));
        var built = twin.Charge(dice.Between(5, 60), twin.Binary("built"));
        twin.OnlyIf(built, dice.Pick(capacity[1], feed[1], Linear.Sum(deliver[1])));
        SometimesLimit(Linear.Sum(capacity));

        for (var h = 0; h < 2; h++)
        {
            twin.Add(feed[h] <= Yield(capacity[h]) + Shortage(h) + (h == 0 ? Emergency() : 0));
            twin.Add((feed[h] + ((h == 0 ? -1 : 1) * across)).EqualTo(Linear.Sum(deliver[h])));
        }

        for (var j = 0; j < xi.Length; j++)
            twin.Add((deliver[0][j] + deliver[1][j]).EqualTo(xi[j]));
        twin.Add(Linear.Sum(feed).EqualTo(Linear.Sum(xi)));
    }

    /// <summary>A blend that must cover needs and respect a limit. Only the links bound its ingredients.</summary>
    private void AddChance()
    {
        var amounts = Lists.Of(dice.Between(2, 3), i => Capacity($"amount{i}"));
        for (var i = 0; i < amounts.Length; i++)
            twin.OnlyIf(twin.Charge(dice.Between(3, 60), twin.Binary($"use{i}")), amounts[i]);
        twin.Add(Linear.Sum(amounts) >= dice.Between(0, 4));
        SometimesLimit(Linear.Sum(amounts));

        var bought = hasCompleteRecourse ? twin.Charge(penalty, twin.Plan("bought")) : 0;
        foreach (var need in xi)
            twin.ChanceRows.Add(Yield(dice.Pick(amounts)) + bought >= need);
        if (dice.Chance(0.5))
            twin.ChanceRows.Add((0.125 * xi[0] * amounts[0]) + amounts[1] <= dice.Between(5, 30));
    }

    private Linear Combination(Linear[] parts, int least, int most, double density) =>
        Linear.Sum(parts.Select(part => dice.Sparse(least, most, density) * part));

    private Linear RecoursePrice(int least, int most) =>
        dice.Between(least, most) + (recipe.HasUncertainCosts ? dice.Sparse(1, 2, 0.7) * 0.5 * dice.Pick(xi) : 0);

    private Linear Flow(string name) => twin.Charge(RecoursePrice(0, 8), twin.Recourse(name));

    /// <summary>A first-stage quantity with a price: any amount, or a few whole lots.</summary>
    private Linear Capacity(string name)
    {
        var comesInLots = recipe.HasWholePlan || dice.Chance(0.1);
        var amount = comesInLots ? LotSize * twin.Plan(name, 0, 4, isInteger: true) : twin.Plan(name);
        return twin.Charge(dice.Between(0, 5), amount);
    }

    private Linear Yield(Linear capacity) =>
        recipe.HasUncertainYields ? (1 - (0.02 * dice.Pick(xi))) * capacity : capacity;

    /// <summary>A limit that may leave demand unmet, so that the penalty is paid or no plan is feasible.</summary>
    private void SometimesLimit(Linear total)
    {
        if (dice.Chance(0.4))
            twin.Add(total <= dice.Between(2, 10 * xi.Length));
    }

    private Linear Shortage(int index) =>
        hasCompleteRecourse || dice.Chance(0.2) ? twin.Charge(penalty, twin.Recourse($"short{index}")) : 0;

    /// <summary>The integer recourse, if any: a supply that must first be called up at a fixed cost.</summary>
    private Linear Emergency()
    {
        if (!recipe.HasIntegerRecourse)
            return 0;
        var called = twin.Charge(dice.Between(5, 40), twin.Recourse("called", 0, 1, isInteger: true));
        var supply = twin.Charge(dice.Between(1, 9), twin.Recourse("emergency"));
        twin.OnlyIf(called, supply);
        if (recipe.Family == Family.Dense)
            twin.Add(supply <= 50);
        return supply;
    }
}
