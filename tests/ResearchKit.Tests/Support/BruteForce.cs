using Lp = Google.OrTools.LinearSolver.Solver;
using LpRow = Google.OrTools.LinearSolver.Constraint;
using LpVariable = Google.OrTools.LinearSolver.Variable;

namespace ResearchKit.Tests;

/// <summary>
/// Distributions on listed points: one for each group, of the group's weight, with Σ p ψ(group, point) ≤ γ for each
/// condition.
/// </summary>
internal sealed record ListedFamily(
    double[][] Points,
    int GroupCount,
    params (Func<int, double[], double> Function, double Bound)[] Conditions
)
{
    public static ListedFamily Any(IEnumerable<double[]> points) => new([.. points], 1);

    public static ListedFamily One(double[] point) => Any([point]);
}

/// <summary>
/// Solves a <see cref="RandomProblem"/> by one LP for each integer choice, over every listed point. It shares no code
/// and no solver with the library.
/// </summary>
internal static class BruteForce
{
    /// <summary>The optimum, or +∞. Each class is a union of families.</summary>
    public static double Solve(RandomProblem problem, params (double Probability, ListedFamily[] Union)[] classes)
    {
        using var lp = Lp.CreateSolver("CLP");
        var x = problem.PlanBounds.Select(bounds => lp.MakeNumVar(bounds.Lower, bounds.Upper, "")).ToArray();
        var objective = lp.Objective();
        objective.SetOffset(problem.Offset);
        for (var j = 0; j < x.Length; j++)
            objective.SetCoefficient(x[j], problem.PlanCost[j]);
        var costs = new Dictionary<double[], LpVariable>();
        foreach (var (probability, union) in classes)
        {
            var total = Free(lp);
            objective.SetCoefficient(total, probability);
            foreach (var family in union.Where(family => Likeliest(family, _ => true) > 0))
            {
                var alpha = Enumerable.Range(0, family.GroupCount).Select(_ => Free(lp)).ToArray();
                var beta = family.Conditions.Select(_ => lp.MakeNumVar(0, double.PositiveInfinity, "")).ToArray();
                AtLeast(
                    lp,
                    0,
                    [
                        (total, 1),
                        .. alpha.Select(a => (a, -1.0 / alpha.Length)),
                        .. beta.Select((b, i) => (b, -family.Conditions[i].Bound)),
                    ]
                );
                foreach (
                    var point in family.Points.Where(point =>
                        family.Points.Length > 200
                        || family.Conditions.Length == 0
                        || Likeliest(family, other => other == point) > 1e-7
                    )
                )
                {
                    if (!costs.TryGetValue(point, out var cost))
                        costs[point] = cost = AddReplica(lp, problem, x, point);
                    for (var g = 0; g < alpha.Length; g++)
                        AtLeast(
                            lp,
                            0,
                            [
                                (alpha[g], 1),
                                (cost, -1),
                                .. beta.Select((b, i) => (b, family.Conditions[i].Function(g, point))),
                            ]
                        );
                }
            }
        }

        var best = double.PositiveInfinity;
        foreach (
            var choice in Product(
                problem
                    .PlanBounds[..problem.IntegerCount]
                    .Select(b =>
                        Enumerable.Range((int)b.Lower, (int)(b.Upper - b.Lower) + 1).Select(value => (double)value)
                    )
            )
        )
        {
            for (var j = 0; j < choice.Length; j++)
                x[j].SetBounds(choice[j], choice[j]);
            var status = lp.Solve();
            Assert.True(
                status is Lp.ResultStatus.OPTIMAL or Lp.ResultStatus.INFEASIBLE,
                $"The brute-force LP ended as {status}."
            );
            best = status == Lp.ResultStatus.OPTIMAL ? Math.Min(best, objective.Value()) : best;
        }

        return best;
    }

    public static double[][] Product(IEnumerable<IEnumerable<double>> axes) =>
        [
            .. axes.Aggregate<IEnumerable<double>, IEnumerable<double[]>>(
                [
                    [],
                ],
                (points, axis) => points.SelectMany(_ => axis.Distinct(), (point, value) => (double[])[.. point, value])
            ),
        ];

    /// <summary>The greatest probability of some points; 0 if the family is empty.</summary>
    private static double Likeliest(ListedFamily family, Func<double[], bool> counts)
    {
        using var lp = Lp.CreateSolver("CLP");
        var p = (
            from g in Enumerable.Range(0, family.GroupCount)
            from point in family.Points
            select (g, point, Variable: lp.MakeNumVar(0, 1, ""))
        ).ToArray();
        foreach (var group in p.GroupBy(at => at.g))
            AtLeast(lp, 1.0 / family.GroupCount, [.. group.Select(at => (at.Variable, 1.0))])
                .SetUb(1.0 / family.GroupCount);
        foreach (var (function, bound) in family.Conditions)
            AtLeast(lp, -bound, [.. p.Select(at => (at.Variable, -function(at.g, at.point)))]);
        foreach (var at in p.Where(at => counts(at.point)))
            lp.Objective().SetCoefficient(at.Variable, -1);
        return lp.Solve() == Lp.ResultStatus.OPTIMAL ? -lp.Objective().Value() : 0;
    }

    private static LpVariable AddReplica(Lp lp, RandomProblem problem, LpVariable[] x, double[] point)
    {
        double At(double[] slopes) => slopes.Zip(point, (slope, value) => slope * value).Sum();
        var y = problem.RecourseBounds.Select(bounds => lp.MakeNumVar(bounds.Lower, bounds.Upper, "")).ToArray();
        for (var r = 0; r < RandomProblem.RowCount; r++)
        {
            var side = problem.Sides[r] + At(problem.UncertainSides[r]);
            var row = AtLeast(
                lp,
                side,
                [
                    .. y.Zip(problem.Matrix[r]),
                    .. x.Select(
                        (each, j) =>
                            (each, problem.Technology[r][j] + (j == 0 ? At(problem.UncertainTechnology[r]) : 0))
                    ),
                ]
            );
            row.SetUb(r == 0 ? side : double.PositiveInfinity);
        }

        var cost = Free(lp);
        AtLeast(
            lp,
            At(problem.UncertainOffset),
            [(cost, 1), (x[1], -At(problem.UncertainPlanCost)), .. y.Zip(problem.RecourseCost, (each, q) => (each, -q))]
        );
        return cost;
    }

    private static LpVariable Free(Lp lp) => lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");

    private static LpRow AtLeast(Lp lp, double side, (LpVariable Variable, double Value)[] terms)
    {
        var row = lp.MakeConstraint(side, double.PositiveInfinity);
        foreach (var (variable, value) in terms)
            row.SetCoefficient(variable, value);
        return row;
    }
}
