using Google.OrTools.LinearSolver;
using Clp = Google.OrTools.LinearSolver.Solver;

namespace ResearchKit.Tests.Differential;

/// <summary>
/// A minimisation on CLP, whose word is never taken: an optimum needs primal and dual solutions that pass a check
/// here, and infeasibility needs such an optimum of the least total violation.
/// </summary>
internal sealed record CertifiedLp((double Lower, double Upper)[] Bounds, LpRow[] Rows, LpRow Objective)
{
    // Near the precision of a double, since a penalty multiplies whatever is let through.
    private const double RowError = 1e-13;

    // Charged to the gap, so that huge values that cancel prove nothing.
    private const double UnitRoundoff = 1.2e-16;

    // A tenth, or less, of what the judge allows for rounding.
    private const double AbsoluteGap = 1e-5;
    private const double RelativeGap = 1e-8;

    // A wrong-signed reduced cost is charged over this distance, which exceeds every quantity of a twin.
    private const double Reach = 1e3;

    // Less violation than this is within any solver's tolerance, and either verdict would be fair.
    private const double ClearViolation = 1e-7;

    private const double Magnification = 1e4;

    private static readonly (bool IsDual, bool Presolves)[] Attempts =
    [
        (true, false),
        (false, false),
        (true, true),
        (false, true),
    ];

    /// <summary>An optimal point, or null if there is no feasible one.</summary>
    /// <exception cref="UncertifiedException">Neither could be proved.</exception>
    public double[] Solve()
    {
        if (TryAttempt(Attempts[0]) is { } optimum)
            return optimum;
        var elastic = Elastic();
        if (elastic.FirstOptimum(Attempts) is { } nearest && elastic.Objective.ValueAt(nearest) > ClearViolation)
            return null;
        return FirstOptimum(Attempts[1..]) ?? throw new UncertifiedException("No solution of CLP passed its check.");
    }

    /// <summary>Whether a point within the bounds and some duals prove each other optimal.</summary>
    public bool Certifies(double[] point, double[] duals)
    {
        if (Rows.Any(row => row.ViolationAt(point) > RowError * row.SizeAt(point)))
            return false;
        var reducedCosts = Lists.Of(Bounds.Length, Objective.Terms.GetValueOrDefault);
        var gap = 0.0;
        foreach (var (row, reported) in Rows.Zip(duals))
        {
            var dual = row.IsEquality ? reported : Math.Max(0, reported);
            gap += Math.Abs(dual) * (Math.Abs(row.ValueAt(point)) + (UnitRoundoff * row.SizeAt(point)));
            foreach (var (column, coefficient) in row.Terms)
                reducedCosts[column] -= dual * coefficient;
        }

        for (var j = 0; j < Bounds.Length; j++)
        {
            var room = reducedCosts[j] > 0 ? point[j] - Bounds[j].Lower : Bounds[j].Upper - point[j];
            gap += Math.Abs(reducedCosts[j]) * Math.Min(room, Reach + Math.Abs(point[j]));
        }

        return gap <= AbsoluteGap + (RelativeGap * Math.Abs(Objective.ValueAt(point)));
    }

    private double[] FirstOptimum((bool, bool)[] attempts) =>
        attempts.Select(TryAttempt).FirstOrDefault(point => point is not null);

    private double[] TryAttempt((bool, bool) attempt)
    {
        if (RunClp(attempt) is not var (point, duals))
            return null;
        if (Certifies(point, duals))
            return point;

        // CLP leaves errors near 1e-12 in its values. Iterative refinement removes them.
        if (MagnifiedAt(point).RunClp(attempt) is not var (step, newDuals))
            return null;
        var refined = WithinBounds(j => point[j] + (step[j] / Magnification));
        return Certifies(refined, newDuals) ? refined : null;
    }

    /// <summary>The same program in terms of a magnified step from a point. It has the same duals.</summary>
    private CertifiedLp MagnifiedAt(double[] point) =>
        new(
            [
                .. Bounds.Zip(point, (ends, at) =>
                    (Magnification * (ends.Lower - at), Magnification * (ends.Upper - at))
                ),
            ],
            [.. Rows.Select(row => row with { Constant = Magnification * row.ValueAt(point) })],
            Objective
        );

    private double[] WithinBounds(Func<int, double> value) =>
        Lists.Of(Bounds.Length, j => Math.Clamp(value(j), Bounds[j].Lower, Bounds[j].Upper));

    private (double[] Point, double[] Duals)? RunClp((bool IsDual, bool Presolves) attempt)
    {
        using var clp = Clp.CreateSolver("CLP");
        var columns = Array.ConvertAll(Bounds, bounds => clp.MakeNumVar(bounds.Lower, bounds.Upper, ""));
        var rows = Array.ConvertAll(Rows, row =>
            clp.MakeConstraint(-row.Constant, row.IsEquality ? -row.Constant : double.PositiveInfinity)
        );
        for (var i = 0; i < rows.Length; i++)
        {
            foreach (var (column, coefficient) in Rows[i].Terms)
                rows[i].SetCoefficient(columns[column], coefficient);
        }

        var objective = clp.Objective();
        foreach (var (column, cost) in Objective.Terms)
            objective.SetCoefficient(columns[column], cost);

        using var settings = Settings(attempt.IsDual, attempt.Presolves);
        if (clp.Solve(settings) != Clp.ResultStatus.OPTIMAL)
            return null;
        return (WithinBounds(j => columns[j].SolutionValue()), Array.ConvertAll(rows, row => row.DualValue()));
    }

    private static MPSolverParameters Settings(bool isDual, bool presolves)
    {
        var method = isDual ? MPSolverParameters.LpAlgorithmValues.DUAL : MPSolverParameters.LpAlgorithmValues.PRIMAL;
        var settings = new MPSolverParameters();
        settings.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)method);
        settings.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, presolves ? 1 : 0);
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, 1e-9);
        return settings;
    }

    /// <summary>The program that minimises the total violation of the rows.</summary>
    private CertifiedLp Elastic()
    {
        var slacks = Lists.Of(2 * Rows.Length, i => Bounds.Length + i);
        var rows = Rows.Select(
            (row, i) =>
                row with
                {
                    Terms = new(row.Terms) { [slacks[2 * i]] = 1, [slacks[(2 * i) + 1]] = -1 },
                }
        );
        return new CertifiedLp(
            [.. Bounds, .. slacks.Select(_ => (0.0, double.PositiveInfinity))],
            [.. rows],
            new LpRow(slacks.ToDictionary(slack => slack, _ => 1.0), 0)
        );
    }
}
