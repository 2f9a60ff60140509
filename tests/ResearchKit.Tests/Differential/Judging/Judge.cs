namespace ResearchKit.Tests.Differential;

/// <summary>Holds a claim against the twin. Every comparison is written so that a NaN fails it.</summary>
internal sealed class Judge(DifferentialCase problem)
{
    private readonly Problem twin = problem.Twin;
    private readonly ExtensiveTwin reference = new(problem.Twin, problem.Criterion);

    public Ruling Rule(Claim claim)
    {
        var optimum = double.NaN;
        try
        {
            optimum = reference.Optimum();
            var untruth = FalseStatus(claim, optimum)
                ?? FalseBound(claim, optimum)
                ?? FalseValue(claim, optimum)
                ?? FalsePlan(claim);
            var verdict = untruth is null ? VerdictOnTrue(claim) : Verdict.FalseCertificate;
            return new Ruling(problem, claim, optimum, verdict, untruth ?? "nothing untrue");
        }
        catch (UncertifiedException doubt)
        {
            return new Ruling(problem, claim, optimum, Verdict.Unjudged, doubt.Message);
        }
    }

    private static Verdict VerdictOnTrue(Claim claim) =>
        claim.Status switch
        {
            SolveStatus.Optimal or SolveStatus.Infeasible => Verdict.Right,
            SolveStatus.LimitReached => Verdict.Stopped,
            _ => Verdict.Failed,
        };

    private static string FalseStatus(Claim claim, double optimum) =>
        claim.Status switch
        {
            SolveStatus.Unbounded => "the problem is not unbounded",
            SolveStatus.Infeasible when double.IsFinite(optimum) => "the problem is feasible",
            SolveStatus.Optimal when !double.IsFinite(optimum) => "the problem is infeasible",
            SolveStatus.Optimal when claim.Plan is null => "there is no plan",
            _ => null,
        };

    private string FalseBound(Claim claim, double optimum)
    {
        if (!(claim.Lower <= optimum + Rounding(optimum)))
            return "the lower bound excludes the optimum";
        return claim.Upper >= optimum - Rounding(optimum) ? null : "the upper bound excludes the optimum";
    }

    private string FalseValue(Claim claim, double optimum)
    {
        if (claim.Status != SolveStatus.Optimal)
            return null;
        var options = problem.Approach.Options;
        var absoluteGap = options.AbsoluteGap / Math.Abs(problem.Statement.Units.Objective);
        var allowed = Math.Max(absoluteGap, options.RelativeGap * Math.Abs(claim.Objective)) + Rounding(optimum);
        if (!double.IsFinite(claim.Objective) || Math.Abs(claim.Objective - optimum) > allowed)
            return $"the objective {claim.Objective:G10} is not optimal";
        return claim.Upper - claim.Lower <= allowed ? null : "the bounds are further apart than the gap";
    }

    private string FalsePlan(Claim claim)
    {
        if (claim.Plan is null)
            return null;
        var values = new double[twin.Columns.Count];
        foreach (var (j, value) in twin.PlanColumns.Zip(claim.Plan))
            values[j] = value;
        return BrokenColumn(values) ?? BrokenRow(values) ?? BrokenLink(values) ?? UnderstatedCost(claim);
    }

    private string BrokenColumn(double[] values)
    {
        foreach (var j in twin.PlanColumns)
        {
            var (column, value) = (twin.Columns[j], values[j]);
            var excess = Math.Max(column.Lower - value, value - column.Upper);
            if (!(excess <= Allowance.OfQuantity(value)))
                return $"{column.Name} = {value} breaks a bound";
            if (column.IsInteger && Math.Abs(value - Math.Round(value)) > Allowance.SolverTolerance)
                return $"{column.Name} = {value} is not whole";
        }

        return null;
    }

    private string BrokenRow(double[] values)
    {
        foreach (var (index, row) in twin.Rows.Index().Where(each => !twin.DependsOnScenario(each.Item.Body)))
        {
            var terms = TermsAt(row.Body, values);
            var violation = row.IsEquality ? Math.Abs(terms.Sum()) : -terms.Sum();
            if (violation > Allowance.OfQuantity(terms.Sum(Math.Abs)))
                return $"the plan breaks row[{index}] by {violation:G3}";
        }

        return null;
    }

    /// <summary>The binary is rounded first: one that is nearly zero carries no flow.</summary>
    private string BrokenLink(double[] values)
    {
        foreach (var (index, link) in twin.Links.Index().Where(each => !twin.DependsOnScenario(each.Item.Flow)))
        {
            var limit = problem.Statement.BigMs[index] * Math.Round(values[link.Switch]);
            var violation = TermsAt(link.Flow, values).Sum() - limit;
            if (violation > Allowance.OfQuantity(limit))
                return $"the plan breaks the link row[{twin.Rows.Count + index}] by {violation:G3}";
        }

        return null;
    }

    /// <summary>
    /// A capacity that is 1e-7 short costs 1 under a penalty of 1e7, and no solver can see it. So the plan may move by
    /// a rounding error before it is priced, which is far stricter than forgiving the penalty times that error.
    /// </summary>
    private string UnderstatedCost(Claim claim)
    {
        if (double.IsPositiveInfinity(claim.Upper))
            return null;
        var cost = reference.CostNear(claim.Plan, Allowance.OfQuantity);
        return cost <= claim.Upper + Rounding(cost) ? null : $"the plan costs {cost:G10}";
    }

    private static double[] TermsAt(Linear body, double[] values) =>
        [.. body.Terms.Select(term => term.Coefficient * (term.Column is { } j ? values[j] : 1))];

    private double Rounding(double cost) => Allowance.OfCost(cost, twin.LargestCost);
}
