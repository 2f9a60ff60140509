namespace ResearchKit;

/// <summary>min over x of c·x + Σ_s p_s · ρ_s(Q(x, ξ)): a model, and the classes s that weigh its scenarios.</summary>
internal sealed record Problem(CompiledModel Model, ScenarioClass[] Classes)
{
    /// <summary>Whether one scenario with an unbounded recourse makes its whole class's term −∞.</summary>
    public bool IsUnboundedWithAnyScenario =>
        Classes.All(each => each.WeighsEveryScenario || Model.IsConvexIn(each.Varies));

    /// <summary>Refuses a criterion that does not fit the model.</summary>
    public static Problem Of(CompiledModel model, Criterion criterion)
    {
        var integer = Array.Find(model.Recourse, variable => variable.IsInteger);
        foreach (var each in criterion.Classes)
        {
            if (each.Model is not null && each.Model != model.Source)
                throw new ArgumentException(
                    "The set was stated in the uncertain values of another model. "
                        + "State it on the model being solved; in a notebook, re-run the cell that makes it."
                );
            model.CheckDimension(each.Dimension, each.IsListed ? "A scenario" : "A point of the set");
            if (!each.IsListed && integer is not null)
                throw new NotSupportedException(
                    $"Integer recourse ({integer.Name}) is not supported under a worst case. "
                        + "Make it continuous, move it to the first stage, or use Criterion.Expectation."
                );
        }

        return new Problem(model, criterion.Classes);
    }
}
