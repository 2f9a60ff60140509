namespace ResearchKit.Tests;

/// <summary>
/// A small dense two-stage problem with everything that dualising tends to lose: offsets, equalities, free, boxed and
/// fixed recourse variables, revenues, uncertain coefficients of the first stage, and recourse that may be infeasible.
/// </summary>
internal sealed class RandomProblem
{
    public const int PlanSize = 3;
    public const int RowCount = 4;

    public RandomProblem(int seed, int dimension = 3, bool integerPlan = false)
    {
        var random = new Random(seed);
        double Draw(int least, int most, double density = 1) =>
            random.NextDouble() < density ? random.Next(least, most + 1) : 0;
        double[] Vector(int count, int least, int most, double density = 1) =>
            [.. Enumerable.Range(0, count).Select(_ => Draw(least, most, density))];
        (Dimension, IntegerCount) = (dimension, integerPlan ? PlanSize : 1);
        PlanBounds = [(0, 1), (0, integerPlan ? 3 : 12), (integerPlan ? -1 : -4, integerPlan ? 2 : 8)];
        PlanCost = Vector(PlanSize, -2, 6);
        (Offset, UncertainOffset, UncertainPlanCost) = (
            Draw(-50, 50),
            Vector(dimension, -2, 2, 0.4),
            Vector(dimension, -1, 1, 0.3)
        );

        // A free variable pinned by the equality, then boxed, fixed and one-sided ones.
        List<(double, double)> bounds =
        [
            (double.NegativeInfinity, double.PositiveInfinity),
            (-3, 9),
            (2, 2),
            (0, 7),
            (-6, 0),
        ];
        var cost = Vector(bounds.Count, -5, 6).ToList();
        var matrix = Enumerable.Range(0, RowCount).Select(r => Vector(bounds.Count, -3, 3, 0.7).ToList()).ToArray();
        matrix[0][0] = 2;
        var isComplete = seed % 3 == 0;
        for (var r = 1; r < RowCount; r++)
        {
            if (!isComplete && random.NextDouble() < 0.6)
                continue;
            bounds.Add((0, double.PositiveInfinity));
            cost.Add(Draw(8, 30));
            for (var other = 0; other < RowCount; other++)
                matrix[other].Add(other == r ? 1 : 0);
        }

        (RecourseBounds, RecourseCost, Matrix) = ([.. bounds], [.. cost], [.. matrix.Select(row => row.ToArray())]);
        Technology = [.. Matrix.Select(_ => Vector(PlanSize, -2, 4, 0.7))];
        Sides = Vector(RowCount, -4, 14);
        UncertainSides = [.. Matrix.Select(_ => Vector(dimension, -4, 4, 0.7))];
        UncertainTechnology = [.. Matrix.Select(_ => Vector(dimension, -1, 1, 0.25))];
    }

    public int Dimension { get; }
    public int IntegerCount { get; }
    public (double Lower, double Upper)[] PlanBounds { get; }
    public (double Lower, double Upper)[] RecourseBounds { get; }
    public double[] PlanCost { get; }
    public double[] RecourseCost { get; }
    public double Offset { get; }
    public double[] UncertainOffset { get; }

    /// <summary>The objective has the terms UncertainPlanCost·ξ times x[1].</summary>
    public double[] UncertainPlanCost { get; }

    /// <summary>
    /// Row r is Matrix·y + Technology·x + (UncertainTechnology·ξ) x[0] ≥ Sides + UncertainSides·ξ; row 0 is an
    /// equality.
    /// </summary>
    public double[][] Matrix { get; }
    public double[][] Technology { get; }
    public double[][] UncertainTechnology { get; }
    public double[] Sides { get; }
    public double[][] UncertainSides { get; }

    /// <summary>
    /// The problem through the front door, optionally as max −f and with each row multiplied by a factor.
    /// </summary>
    public (TwoStageModel Model, VariableArray Uncertain) Build(
        bool maximise = false,
        Func<int, double> rowScale = null
    )
    {
        var model = new TwoStageModel();
        var x = PlanBounds
            .Select(
                (b, j) =>
                    j < IntegerCount
                        ? model.FirstStage.Integer($"x{j}", lower: b.Lower, upper: b.Upper)
                        : model.FirstStage.Continuous($"x{j}", lower: b.Lower, upper: b.Upper)
            )
            .ToArray();
        var y = RecourseBounds
            .Select((b, j) => model.Recourse.Continuous($"y{j}", lower: b.Lower, upper: b.Upper))
            .ToArray();
        var xi = model.Uncertain("xi", Dimension);
        for (var r = 0; r < RowCount; r++)
        {
            var body =
                (rowScale?.Invoke(r) ?? 1)
                * (
                    y.Dot(Matrix[r])
                    + x.Dot(Technology[r])
                    + (xi.Dot(UncertainTechnology[r]) * x[0])
                    - Sides[r]
                    - xi.Dot(UncertainSides[r])
                );
            if (body.Terms.All(term => term.Decision is null))
                body += model.Recourse.Continuous($"zero{r}", upper: 0);
            model.Add(
                r == 0 ? body == 0
                : r == 1 ? -body <= 0
                : body >= 0
            );
        }

        var cost =
            Offset
            + x.Dot(PlanCost)
            + y.Dot(RecourseCost)
            + xi.Dot(UncertainOffset)
            + (xi.Dot(UncertainPlanCost) * x[1]);
        if (maximise)
            model.Maximize(-cost);
        else
            model.Minimize(cost);
        return (model, xi);
    }
}
