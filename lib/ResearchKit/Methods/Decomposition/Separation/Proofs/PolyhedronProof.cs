namespace ResearchKit;

/// <summary>A MILP on the optimality conditions of a linear function over a polyhedron.</summary>
internal sealed class PolyhedronProof(PolyhedronSet polyhedron) : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (!task.Price.IsLinear)
            return null;
        var dual = task.AddDual(task.Start, withScenario: true);
        return new Proof(new PolyhedronFormulation(dual.Parts, polyhedron, dual.Scenario, task.Start), dual.Reading);
    }
}
