namespace ResearchKit;

/// <summary>
/// The products of duals and ξ as they stand, for spatial branching. It takes any set, price and recourse.
/// </summary>
internal sealed class BilinearProof : IProofBuilder
{
    public Proof Build(ProofTask task)
    {
        var dual = task.AddDual(task.Start, withScenario: true);
        var formulation = new BilinearFormulation(dual.Parts, task.Support, dual.Scenario);
        if (task.HasBoundedDuals)
            return new Proof(formulation, dual.Reading);
        formulation.RequireViolation(dual.Faces, task.Cone.Resolution);
        return new Proof(formulation, new ConeReading(task.Request, task.Cone, hasCutoff: true));
    }
}
