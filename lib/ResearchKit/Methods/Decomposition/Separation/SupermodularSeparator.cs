namespace ResearchKit;

/// <summary>
/// On a box, where the model declares Q supermodular, runs a <see cref="SupermodularSearch"/> for each price that has a
/// grid.
/// </summary>
internal sealed class SupermodularSeparator(SeparationScope scope) : ISeparator
{
    private RecourseFunction Function => scope.Function;

    public Separated? Separate(SeparationRequest request, bool prove) => SeparateAll([request], prove)[0];

    public Separated?[] SeparateAll(SeparationRequest[] requests, bool prove)
    {
        if (!scope.IsWholeSet)
            return new Separated?[requests.Length];

        // The hint says that the recourse stays feasible as ξ falls, so the top corner decides feasibility.
        var top = scope.Support.Most;
        if (double.IsInfinity(Function.Value(top)))
            return Array.ConvertAll(requests, request =>
                Separated.Exactly(top, double.PositiveInfinity, request.Price)
            );
        if (!Function.HasEvaluator)
            return Array.ConvertAll(requests, request => Search(request, Function.Value));

        // An evaluator has no basis whose history could make results depend on the order of the groups.
        return scope.Context.Threads.Map(requests.Length, g =>
        {
            var evaluator = Function.NewEvaluator();
            return Search(requests[g], point => evaluator(point));
        });
    }

    private Separated? Search(SeparationRequest request, Func<double[], double> recourse) =>
        scope.Support.Grid(request.Price) is { } grid
            ? new SupermodularSearch(recourse, grid, request).Run(scope.Context)
            : null;
}
