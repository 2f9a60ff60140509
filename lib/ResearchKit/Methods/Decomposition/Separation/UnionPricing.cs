namespace ResearchKit;

/// <summary>
/// Prices each member of a union alone and keeps the worst: lines 6 to 10 of Ning and You's Figure 5.
/// </summary>
internal sealed class UnionPricing(
    RecourseFunction function,
    UncertaintySet[] members,
    Pricing pricing,
    HashSet<double[]> impossible
) : ISeparationProblem
{
    private readonly Adversary[] adversaries =
    [
        .. members.Select(member => new Adversary(function, member, pricing, impossible)),
    ];

    // Without a price, a member's bound outlasts the finds in other members.
    private readonly double[] unpricedBounds = [.. members.Select(_ => double.PositiveInfinity)];

    public double[] Values(IReadOnlyList<double[]> scenarios) => function.Values(scenarios);

    public Separated[] Separate(SeparationRequest[] requests, bool prove)
    {
        var context = function.Recourse.Context;
        var isUnpriced =
            requests is [{ Price: { IsLinear: true, Constant: 0 } only }] && only.Slope.All(slope => slope == 0);
        Func<Separated[]>[] jobs =
        [
            .. members.Select(
                (member, i) =>
                    isUnpriced && unpricedBounds[i] <= requests[0].Best + requests[0].Tolerance
                        ? () => [new Separated([], unpricedBounds[i])]
                        : adversaries[i]
                            .Begin(
                                [
                                    .. requests.Select(request =>
                                        request with
                                        {
                                            Starts = StartsIn(member, request, context),
                                        }
                                    ),
                                ],
                                prove
                            )
            ),
        ];
        void Record(int i, double bound) =>
            unpricedBounds[i] = isUnpriced ? Math.Min(unpricedBounds[i], bound) : unpricedBounds[i];
        var isStopped = false;
        var answers = context.Threads.Map(jobs.Length, i =>
        {
            try
            {
                var answer = jobs[i]();
                Record(i, answer[0].Bound);
                return answer;
            }
            catch (ProofStoppedException stop)
            {
                Record(i, stop.Bound);
                isStopped = true;
                return [];
            }
        });

        // A stopped program bounds its own member only.
        if (isStopped)
            throw new ProofStoppedException(isUnpriced ? unpricedBounds.Max() : double.PositiveInfinity);
        return
        [
            .. requests.Select(
                (_, g) =>
                    new Separated(
                        [.. answers.SelectMany(answer => answer[g].Points)],
                        answers.Max(answer => answer[g].Bound)
                    )
            ),
        ];
    }

    private static double[][] StartsIn(UncertaintySet member, SeparationRequest request, SolveContext context) =>
        request.Starts.Where(member.Contains).ToArray() is [_, ..] own
            ? own
            : [member.Cheapest(request.Price, context)];
}
