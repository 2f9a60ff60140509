namespace ResearchKit;

/// <summary>The recourse's dual in a proof's program, with finite bounds on everything that multiplies ξ.</summary>
/// <param name="Parts">The program, the dual and its scale λ.</param>
/// <param name="Scenario">The columns of ξ, if they were asked for.</param>
/// <param name="Reading">What the program's value proves.</param>
/// <param name="Faces">The bounds that cut the cone, one of which a scaled-up proof meets; none without a cone.</param>
internal sealed record ProofDual(
    ProofProgram Parts,
    int[] Scenario,
    IProofReading Reading,
    IReadOnlyList<(int Column, bool IsUpper)> Faces
)
{
    /// <summary>λ = 1, and each sensitivity within its range over all duals.</summary>
    public static ProofDual Bounded(ProofTask task, double[] reference, bool withScenario)
    {
        var (parts, scenario) = Add(task, task.Program.AddColumn(1, 1), reference, withScenario, threshold: 0);
        foreach (var (k, column) in parts.Dual.Sensitivities)
        {
            var (least, most) = task.Ranges.Value![k];
            task.Program.SetBounds(column, least, most);
        }

        return new ProofDual(parts, scenario, new DirectReading(task.Request, hasCutoff: false), []);
    }

    /// <summary>0 ≤ λ ≤ 1, and the cone's bounds wherever a multiplier has none of its own.</summary>
    public static ProofDual InCone(ProofTask task, double[] reference, bool withScenario)
    {
        var (program, cone) = (task.Program, task.Cone);
        var (parts, scenario) = Add(task, program.AddColumn(0, 1), reference, withScenario, task.Request.Threshold);
        List<(int Column, bool IsUpper)> faces = [(parts.Scale, true)];
        foreach (var (k, column) in parts.Dual.Sensitivities)
        {
            // A finite end already ties the sensitivity to λ. An infinite one must stay well clear of the other end.
            var (least, most) = task.Ranges.Value?[k] ?? (double.NegativeInfinity, double.PositiveInfinity);
            var lower = double.IsFinite(least) ? Math.Min(least, 0) : Math.Min(-cone.Steepest[k], 2 * most);
            var upper = double.IsFinite(most) ? Math.Max(most, 0) : Math.Max(cone.Steepest[k], 2 * least);
            program.SetBounds(column, lower, upper);
            if (double.IsInfinity(least))
                faces.Add((column, false));
            if (double.IsInfinity(most))
                faces.Add((column, true));
        }

        foreach (var (row, column) in task.Recourse.Model.RecourseRows.Zip(parts.Dual.Duals))
        {
            if (!CompiledModel.HasUncertainRecourse(row, task.Support.Varies))
                continue;
            program.SetBounds(column, row.IsEquality ? -cone.LargestDual : 0, cone.LargestDual);
            if (row.IsEquality)
                faces.Add((column, false));
            faces.Add((column, true));
        }

        return new ProofDual(parts, scenario, new ConeReading(task.Request, cone, hasCutoff: false), faces);
    }

    private static (ProofProgram Parts, int[] Scenario) Add(
        ProofTask task,
        int scale,
        double[] reference,
        bool withScenario,
        double threshold
    )
    {
        var scenario = withScenario ? task.Support.AddTo(task.Program) : null;
        var dual = new DualRecourse(task.Program, task.Recourse, task.Support, reference, scale, scenario);
        return (new ProofProgram(task.Program, dual, scale, task.Price, threshold), scenario ?? []);
    }
}
