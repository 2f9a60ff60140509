namespace ResearchKit;

/// <summary>
/// The recourse LPs that serve one class through a solve. Work is dealt to a fixed number of lanes, each with its own
/// LP, so every basis has the same history, and every result is the same, on any number of threads.
/// </summary>
internal sealed class ClassRecourse(CompiledModel model, bool[] varies, SolveContext context) : IDisposable
{
    private const int MostLanes = 8;
    private const int LeastItemsPerLane = 8;

    private readonly RecourseLp?[] lanes = new RecourseLp?[MostLanes];
    private ClassRecourse? elastic;
    private (ClassRecourse Recourse, int[] Coordinates)[]? parts;

    public CompiledModel Model => model;
    public bool[] Varies => varies;
    public SolveContext Context => context;

    /// <summary>Whether Q is convex in ξ, so that vertices suffice and Jensen's inequality holds.</summary>
    public bool IsConvex { get; } = model.IsConvexIn(varies) && !model.HasIntegerRecourse;

    /// <summary>
    /// The recourse whose value is the least total violation of the rows: Q̃_f of Lu and Zeng's (15).
    /// </summary>
    public ClassRecourse Elastic => elastic ??= new ClassRecourse(ElasticRecourse.Of(model), varies, context);

    /// <summary>Independent parts whose values add up to Q.</summary>
    public (ClassRecourse Recourse, int[] Coordinates)[] Parts =>
        parts ??= [
            .. RecourseSplit
                .ByCoordinates(model, varies)
                .Select(part => (new ClassRecourse(part.Part, varies, context), part.Coordinates)),
        ];

    /// <summary>Parts that add up to Q and share no recourse variable, though they may share ξ.</summary>
    public CompiledModel[] Blocks => field ??= RecourseSplit.ByVariables(model);

    public RecourseFunction At(double[] plan) => new(this, plan);

    /// <summary>Computes every item on the LP of its lane.</summary>
    public T[] Map<T>(int count, Func<RecourseLp, int, T> compute)
    {
        var results = new T[count];
        var used = Math.Min(MostLanes, (count + LeastItemsPerLane - 1) / LeastItemsPerLane);
        context.Threads.Map(used, lane =>
        {
            var lp = lanes[lane] ??= new RecourseLp(model, context);
            for (var i = (int)((long)count * lane / used); i < (long)count * (lane + 1) / used; i++)
                results[i] = compute(lp, i);
            return lane;
        });
        return results;
    }

    public void Dispose()
    {
        foreach (var lp in lanes)
            lp?.Dispose();
        foreach (var (part, _) in parts ?? [])
            part.Dispose();
        elastic?.Dispose();
    }
}
