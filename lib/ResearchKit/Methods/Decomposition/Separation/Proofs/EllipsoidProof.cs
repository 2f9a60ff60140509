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
        var formulation = new EllipsoidFormulation(dual.Parts, ellipsoid, task.Start);
        var seeksViolation =
            task.Recourse.Model.IsElastic && task.StartValue <= 0 && task.Price.Slope.All(slope => slope == 0);
        if (!seeksViolation)
            return new Proof(formulation, dual.Reading);

        Faces.RequireOne(task.Program, BoundDuals(task, dual.Parts.Dual));
        return new Proof(formulation, new DirectReading(task.Request, hasCutoff: true));
    }

    /// <summary>
    /// A violation grows with its duals until a slack's cost stops one at ±1. Where a row is just met, a whole ray of
    /// duals is optimal, which spatial branching would otherwise have to cover.
    /// </summary>
    private static List<(int Column, bool IsUpper)> BoundDuals(ProofTask task, DualRecourse dual)
    {
        var faces = new List<(int Column, bool IsUpper)>();
        foreach (var (row, column) in task.Recourse.Model.RecourseRows.Zip(dual.Duals))
        {
            task.Program.SetBounds(column, row.IsEquality ? -1 : 0, 1);
            faces.Add((column, true));
            if (row.IsEquality)
                faces.Add((column, false));
        }

        return faces;
    }
}
