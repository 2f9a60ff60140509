namespace ResearchKit.Tests;

#region docs/extending.md
/// <summary>For a Q that rises in every coordinate: unless the price rises too, the box's top is worst.</summary>
internal sealed class RisingPricer(RecourseFunction function, BoxSet box, ISeparationProblem otherwise)
    : ISeparationProblem
{
    public double[] Values(IReadOnlyList<double[]> scenarios) => function.Values(scenarios);

    public Separated[] Separate(SeparationRequest[] requests, bool prove) =>
        requests.All(request => request.Price.IsLinear && request.Price.Slope.Max() <= 0)
            ? [.. requests.Select(request => Separated.Exactly(box.Most, function.Value(box.Most), request.Price))]
            : otherwise.Separate(requests, prove);
}
#endregion
