namespace ResearchKit.Studies.LuZeng;

/// <summary>One oracle on one instance of Table 1: everything that the result depends on, besides the model.</summary>
internal sealed record OracleTrial(
    FacilityInstance Instance,
    double R,
    int Samples,
    bool IsViolation,
    string Method,
    double Gap,
    double LimitSeconds
)
{
    public static OracleTrial Of(OracleRow row, OracleSettings settings)
    {
        var fails = row.Hazard == Hazard.Disruption;
        var instance = new FacilityInstance(row.IsSmall ? 5 : 8, 3, row.Hazard, fails ? 2 : 0, row.IsViolation);
        var radius = fails ? settings.FailureRadius : settings.DemandRadius;
        var (r, samples) = row.Ambiguity == "moment" ? (settings.R, 0) : (radius, row.IsSmall ? 5 : 10);
        var limit = settings.LimitOf(row.Oracle);
        return new OracleTrial(instance, r, samples, row.IsViolation, row.Oracle, settings.Gap, limit);
    }

    /// <summary>
    /// The design opens the first sites; for WCEV(F), the smallest, so that there is a violation to find.
    /// </summary>
    public OracleOutcome Assess(OracleSettings settings, CancellationToken cancellation)
    {
        var problem = FacilityLocation.From(Instance, settings.Model(Instance), asPublished: true);
        var open = Enumerable
            .Range(0, Instance.SiteCount)
            .OrderBy(j => IsViolation ? problem.Capacities![j] : j)
            .Take(Instance.Facilities)
            .ToHashSet();
        var plan = problem.Model.CreatePlan([.. problem.Sites.Select((_, j) => open.Contains(j) ? 1.0 : 0)]);
        var row = new PaperRow(Instance, Samples == 0 ? SetKind.Moment : SetKind.Wasserstein, R, Samples, []);
        var criterion = Criterion.WorstCaseExpectation(settings.Ambiguity(problem, row));
        var options = new SolveOptions
        {
            Algorithm = Algorithm.CcgDro with
            {
                Oracle = Method == "Oracle-1" ? Oracle.FiniteProgram : Oracle.ColumnGeneration,
            },
            RelativeGap = Gap,
            TimeLimit = TimeSpan.FromSeconds(LimitSeconds),
        };
        var result = IsViolation
            ? plan.AssessViolation(criterion, options, cancellation)
            : plan.Assess(criterion, options, cancellation);
        return new OracleOutcome(
            result.Status == SolveStatus.Optimal,
            result.LowerBound,
            result.UpperBound,
            result.Elapsed.TotalSeconds
        );
    }

    public override string ToString() =>
        $"{Method} on {Instance.Hazard}, {(Samples == 0 ? "moments" : "Wasserstein")}: "
        + $"|I| = {Instance.SiteCount}, {(IsViolation ? "feasibility" : "cost")}";
}
