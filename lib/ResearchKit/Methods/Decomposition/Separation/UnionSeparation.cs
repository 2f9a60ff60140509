namespace ResearchKit;

/// <summary>
/// Separates each member of a union alone and keeps the worst: lines 6 to 10 of Ning and You's Figure 5.
/// </summary>
internal sealed class UnionSeparation(RecourseFunction function, SetSeparation[] members) : ISeparationProblem
{
    // Without a price, a member's bound outlasts the finds in other members.
    private readonly double[] unpricedBounds = Array.ConvertAll(members, _ => double.PositiveInfinity);

    private SolveContext Context => function.Recourse.Context;

    public double[] Values(IReadOnlyList<double[]> scenarios) => function.Values(scenarios);

    public Separated[] Separate(SeparationRequest[] requests, bool prove)
    {
        var isUnpriced =
            requests is [{ Price: var price }]
            && price.IsLinear
            && price.Constant == 0
            && price.Slope.All(slope => slope == 0);
        Func<Separated[]> Begin(SetSeparation member, int i)
        {
            if (isUnpriced && unpricedBounds[i] <= requests[0].Threshold)
                return () => [new Separated([], unpricedBounds[i])];
            return member.Begin(Array.ConvertAll(requests, request => Within(member.Support, request)), prove);
        }

        Func<Separated[]>[] jobs = [.. members.Select(Begin)];
        var outcomes = Context.Threads.Map(jobs.Length, i => Finish(jobs[i]));
        for (var i = 0; isUnpriced && i < outcomes.Length; i++)
            unpricedBounds[i] = Math.Min(unpricedBounds[i], outcomes[i].Answers[0].Bound);

        // A stopped program bounds its own member only.
        if (outcomes.Any(outcome => outcome.IsStopped))
            throw new ProofStoppedException(isUnpriced ? unpricedBounds.Max() : double.PositiveInfinity);
        return [.. requests.Select((_, g) => Worst([.. outcomes.Select(outcome => outcome.Answers[g])]))];
    }

    private static (Separated[] Answers, bool IsStopped) Finish(Func<Separated[]> job)
    {
        try
        {
            return (job(), false);
        }
        catch (ProofStoppedException stop)
        {
            return ([new Separated([], stop.Bound)], true);
        }
    }

    private static Separated Worst(Separated[] ofMembers) =>
        new([.. ofMembers.SelectMany(answer => answer.Points)], ofMembers.Max(answer => answer.Bound));

    /// <summary>The request with starts that lie in the member.</summary>
    private SeparationRequest Within(UncertaintySet member, SeparationRequest request)
    {
        var starts = Array.FindAll(request.Starts, member.Contains);
        return request with { Starts = starts.Length > 0 ? starts : [member.Cheapest(request.Price, Context)] };
    }
}
