namespace ResearchKit;

/// <summary>
/// A program with one nonconvex row, from the closed form of a linear function's maximum over an ellipsoid.
/// </summary>
internal sealed class EllipsoidProof(EllipsoidSet ellipsoid) : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (!task.Price.IsLinear || !task.HasBoundedDuals)
            return null;
        var dual = ProofDual.Bounded(task, task.Start, withScenario: true);
        return new Proof(new EllipsoidFormulation(dual.Parts, ellipsoid, task.Start), dual.Reading);
    }
}
