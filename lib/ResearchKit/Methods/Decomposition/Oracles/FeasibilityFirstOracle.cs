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
    private readonly AmbiguityOracle violation = new(
        set,
        algorithm.Oracle == Oracle.FiniteProgram ? algorithm with { Oracle = Oracle.ColumnGeneration } : algorithm
    );
    private readonly AmbiguityOracle cost = new(set, algorithm);
    private Action<Finding>? beginCost;
    private Finding? verdict;
    private bool isProved;

    public static Tolerance ViolationTolerance => new(MostViolation, Relative: 1e-3);

    public Finding Current =>
        verdict switch
        {
            null => Finding.None,
            { Value: > MostViolation } => verdict with
            {
                Kind = FindingKind.Violation,
                Value = double.PositiveInfinity,
                Bound = double.PositiveInfinity,
            },
            _ => isProved ? cost.Current : cost.Current with { Bound = double.PositiveInfinity },
        };

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        (verdict, isProved) = (null, false);
        violation.Begin(function.Elastic, new MasterAdvice(advice.ViolationScenarios, []));
        beginCost = feasible =>
            cost.Begin(
                function,
                algorithm.SeedFromFeasibility
                    ? advice with
                    {
                        Scenarios = [.. advice.Scenarios, .. feasible.Atoms],
                    }
                    : advice
            );
    }

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        if (verdict is null || (prove && !isProved && verdict.Value <= MostViolation))
        {
            // The default postpones the proof of the cost only; a surrogate postpones both.
            var proves = prove || algorithm.Oracle == Oracle.Automatic;
            var found = violation.Assess(ViolationTolerance, proves);
            if (found.Value <= MostViolation && verdict is null)
                beginCost?.Invoke(found);
            (verdict, isProved) = (found, proves);
        }

        if (verdict.Value <= MostViolation)
            cost.Assess(tolerance, prove);
        return Current;
    }

    public void Dispose()
    {
        violation.Dispose();
        cost.Dispose();
    }
}
