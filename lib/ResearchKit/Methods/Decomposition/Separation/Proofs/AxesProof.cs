namespace ResearchKit;

/// <summary>A MILP on the axes of budget sets, with the bounds that all duals obey.</summary>
internal sealed class AxesProof : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (task.Axes() is not { } axes)
            return null;
        var dual = task.AddDual(axes.Center);
        var formulation = new FactorFormulation(dual.Parts, axes, null);
        formulation.Objective.Maximise();
        return new Proof(formulation, dual.Reading);
    }
}
