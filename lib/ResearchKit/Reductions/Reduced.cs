namespace ResearchKit;

/// <summary>A problem that stands for another, with the way back to it.</summary>
internal sealed record Reduced(Problem Problem, MapBack Back, Fidelity Fidelity = Fidelity.Exact)
{
    public CompiledModel Model => Problem.Model;

    /// <summary>
    /// The start of every chain: the user's own problem, of which only the sign may have been turned.
    /// </summary>
    public static Reduced Of(Problem problem) => new(problem, new MapBack { ObjectiveUnit = problem.Model.Sense });

    /// <summary>Applies one more reduction. The way back then leads through both.</summary>
    public Reduced Then(IReduction reduction)
    {
        var next = reduction.Apply(Problem);
        return new Reduced(
            next.Problem,
            Back.After(next.Back),
            next.Fidelity == Fidelity.Exact ? Fidelity : next.Fidelity
        );
    }
}
