namespace ResearchKit;

/// <summary>
/// Steps 3 and 4 of Lu and Zeng's Algorithm 1: the worst expected violation WCEV(F) of (16) first, and the worst
/// expected cost WCEV(O) only if that is zero (Lemma 12).
/// </summary>
internal sealed class FeasibilityFirstOracle(AmbiguitySet set, Algorithm algorithm) : IOracle
{
    /// <summary>An expected violation up to this is a rounding error.</summary>
    public const double MostViolation = 1e-6;

    // Oracle-1 finds a violation, but spatial branching cannot prove that there is none.
    private readonly AmbiguityOracle violation = new(set, algorithm.Oracle == Oracle.FiniteProgram ? algorithm with { Oracle = Oracle.ColumnGeneration } : algorithm);
    private readonly AmbiguityOracle cost = new(set, algorithm);
    private Action<Finding>? beginCost;
    private Finding? verdict;

    public static Tolerance ViolationTolerance => new(MostViolation, Relative: 1e-3);

    public Finding Current => verdict switch
    {
        null => Finding.None,
        { Value: > MostViolation } => verdict with { Kind = FindingKind.Violation, Value = double.PositiveInfinity, Bound = double.PositiveInfinity },
        _ => cost.Current,
    };

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        verdict = null;
        violation.Begin(function.Elastic, new MasterAdvice(advice.ViolationScenarios, []));
        beginCost = feasible => cost.Begin(function, algorithm.SeedFromFeasibility ? advice with { Scenarios = [.. advice.Scenarios, .. feasible.Atoms] } : advice);
    }

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        if (verdict is null)
        {
            var found = violation.Assess(ViolationTolerance, prove: true);
            if (found.Value <= MostViolation)
                beginCost?.Invoke(found);
            verdict = found;
        }

        return verdict.Value > MostViolation ? Current : cost.Assess(tolerance, prove);
    }

    public void Dispose()
    {
        violation.Dispose();
        cost.Dispose();
    }
}
