namespace ResearchKit;

/// <summary>A given plan's objective under a criterion: the worst that the oracle finds for it.</summary>
public sealed class Assessment
{
    private readonly ObjectiveBounds bounds;

    internal Assessment(Ending ending, Candidate candidate, UserView view, AssessmentRound[] rounds, TimeSpan elapsed)
    {
        Status = ending.Status;
        Message = ending.Message;
        Objective = view.Objective(candidate.Value);
        bounds = view.Bounds(candidate.Value, candidate.Bound);
        WorstCase = view.WorstCase(candidate).Value;
        Rounds = rounds.AsReadOnly();
        Elapsed = elapsed;
    }

    private Assessment(Assessment other, Ending ending, TimeSpan elapsed)
    {
        Status = ending.Status;
        Message = ending.Message;
        Objective = other.Objective;
        bounds = other.bounds;
        WorstCase = other.WorstCase;
        Rounds = other.Rounds;
        Elapsed = elapsed;
    }

    /// <summary>
    /// Optimal when the worst case is proved, Heuristic when it was only searched for, and Infeasible when a scenario
    /// that can occur has no recourse.
    /// </summary>
    public SolveStatus Status { get; }

    /// <summary>The status in words.</summary>
    public string Message { get; }

    /// <summary>The objective under <see cref="WorstCase"/>; the worst infinity for an infeasible plan.</summary>
    public double Objective { get; }

    /// <summary>A proved lower bound on the plan's objective.</summary>
    public double LowerBound => bounds.Lower;

    /// <summary>A proved upper bound on the plan's objective.</summary>
    public double UpperBound => bounds.Upper;

    /// <summary>The worst distribution found; for an infeasible plan it includes a scenario that shows it.</summary>
    public IReadOnlyList<WeightedScenario> WorstCase { get; }

    /// <summary>
    /// The rounds of column generation, if the criterion has one set without selectors; otherwise empty.
    /// </summary>
    public IReadOnlyList<AssessmentRound> Rounds { get; }

    /// <summary>The time taken.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The status, the objective and the bounds.</summary>
    public override string ToString() => $"{Status}: objective {Words.Figure(Objective)}, bounds {bounds}";

    /// <summary>The same findings, as they stand after a later check.</summary>
    internal Assessment After(Ending ending, TimeSpan elapsed) => new(this, ending, elapsed);
}
