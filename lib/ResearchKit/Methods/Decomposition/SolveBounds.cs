namespace ResearchKit;

/// <summary>The lower bound and the best plan of a minimisation, and how far they are from meeting.</summary>
internal sealed class SolveBounds(Gaps gaps)
{
    public Gaps Gaps => gaps;

    public double Lower { get; private set; } = double.NegativeInfinity;

    public double Upper => Best?.Bound ?? double.PositiveInfinity;

    /// <summary>The plan with the best proved cost; until one is proved, the one that looks best.</summary>
    public Candidate? Best { get; set; }

    /// <summary>The lower bound at which the best plan counts as optimal.</summary>
    public double Cutoff => double.IsFinite(Upper) ? Upper - gaps.At(Upper) : Upper;

    public bool AreClosed => double.IsFinite(Upper) && Lower >= Cutoff;

    /// <summary>Whether the lower bound has passed the upper one by more than rounding explains.</summary>
    public bool HaveCrossed => Lower > Upper + gaps.At(Upper) + (Tolerances.CrossedBounds * (1 + Math.Abs(Upper)));

    public void RaiseLower(double bound) => Lower = Math.Max(Lower, bound);

    public void WithdrawLower() => Lower = double.NegativeInfinity;

    /// <summary>For bounds that have crossed, since either may be the false one. The plan stays, unproved.</summary>
    public void WithdrawBoth()
    {
        WithdrawLower();
        Best = Best is null ? null : Best with { Bound = double.PositiveInfinity };
    }

    /// <summary>By how much a cost could rise and still be within the gap of the lower bound.</summary>
    public double SlackAbove(double cost) =>
        double.IsFinite(Lower) ? Lower + gaps.At(Lower) - cost : double.NegativeInfinity;

    /// <summary>Keeps the candidate if it is the best so far.</summary>
    public void Offer(Candidate candidate)
    {
        var isUnproved = double.IsPositiveInfinity(Upper);

        // A second look at an unproved plan replaces the first, even if it makes the plan look worse.
        if (isUnproved && ScenarioComparer.Instance.Equals(Best?.Plan, candidate.Plan))
            Best = null;
        var looksBetter = double.IsFinite(candidate.Value) && (Best is null || candidate.Value < Best.Value);
        if (candidate.Bound < Upper || (isUnproved && looksBetter))
            Best = candidate;
    }
}
