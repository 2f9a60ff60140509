namespace ResearchKit;

/// <summary>
/// Steps 3 and 4 of Lu and Zeng's Algorithm 1: the worst expected violation WCEV(F) of (16) first, and the worst
/// expected cost WCEV(O) only if that is zero (Lemma 12).
/// </summary>
/// <param name="violation">The oracle for WCEV(F).</param>
/// <param name="cost">The oracle for WCEV(O).</param>
internal sealed class FeasibilityFirstOracle(IOracle violation, IOracle cost) : IOracle
{
    private static readonly Tolerance ViolationTolerance = new(
        Tolerances.ExpectedViolation,
        Tolerances.ViolationAccuracy
    );

    private RecourseFunction? function;
    private MasterAdvice advice = MasterAdvice.None;
    private Finding? worstViolation;
    private bool isViolationProved;

    /// <summary>Refinement C3: whether the cost oracle starts from the distribution of the worst violation.</summary>
    public bool SeedsCost { get; init; }

    /// <summary>Whether feasibility is proved for every plan, even where the proof of the cost may wait.</summary>
    public bool AlwaysProvesFeasibility { get; init; }

    public Finding Current
    {
        get
        {
            if (worstViolation is null)
                return Finding.None;
            if (IsViolated)
                return worstViolation with
                {
                    Kind = FindingKind.Violation,
                    Value = double.PositiveInfinity,
                    Bound = double.PositiveInfinity,
                };
            return isViolationProved ? cost.Current : cost.Current with { Bound = double.PositiveInfinity };
        }
    }

    private bool IsViolated => worstViolation?.Value > Tolerances.ExpectedViolation;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        this.function = function;
        this.advice = advice;
        worstViolation = null;
        isViolationProved = false;
        violation.Begin(function.Elastic, new MasterAdvice(advice.ViolationScenarios, []));
    }

    public Finding Assess(OracleGoal goal)
    {
        var isFirstCall = worstViolation is null;
        var lacksProof = goal.NeedsProof && !isViolationProved && !IsViolated;
        if (isFirstCall || lacksProof)
        {
            var proves = goal.NeedsProof || AlwaysProvesFeasibility;
            worstViolation = violation.Assess(new OracleGoal(ViolationTolerance, proves));
            isViolationProved = proves;
            if (isFirstCall && !IsViolated)
                BeginCost(worstViolation);
        }

        if (!IsViolated)
            cost.Assess(goal);
        return Current;
    }

    public void Dispose()
    {
        violation.Dispose();
        cost.Dispose();
    }

    private void BeginCost(Finding feasible)
    {
        var recourse = function ?? throw new InvalidOperationException("No plan has been begun.");
        cost.Begin(recourse, SeedsCost ? advice with { Scenarios = [.. advice.Scenarios, .. feasible.Atoms] } : advice);
    }
}
