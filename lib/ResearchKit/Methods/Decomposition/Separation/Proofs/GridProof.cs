namespace ResearchKit;

/// <summary>A MILP with a binary for each level of the set's grid.</summary>
internal sealed class GridProof : IProofBuilder
{
    public Proof? Build(ProofTask task)
    {
        if (task.Support.Grid(task.Price) is not { } grid)
            return null;
        var dual = task.AddDual(grid.Origin);
        return new Proof(new GridFormulation(dual.Parts, grid), dual.Reading);
    }
}
