namespace ResearchKit;

/// <summary>
/// The products as they stand, for SCIP's spatial branching. It is valid for any support, price and recourse, and is
/// an LP when only the recourse costs are uncertain.
/// </summary>
internal sealed class BilinearFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly UncertaintySet support;
    private readonly int[] scenario;

    public BilinearFormulation(ProofProgram parts, UncertaintySet support, int[] scenario)
    {
        (program, this.support, this.scenario) = (parts.Program, support, scenario);
        var objective = new QuadraticForm(program).Add(parts.Scale, -parts.Threshold);
        parts.Dual.AddObjective(objective, scenario);
        foreach (var (column, value) in parts.Price.AddTo(program, scenario, support, isExact: false).Merged())
            objective.AddProduct(column, parts.Scale, -value);
        objective.Maximise();
    }

    /// <summary>
    /// Keeps only proofs of a violation, scaled up until some multiplier meets its bound. The zero proof fits every ξ,
    /// and spatial branching would otherwise have to rule out its neighbourhood all over the support.
    /// </summary>
    public void RequireViolation(IEnumerable<(int Column, bool IsUpper)> faces, double least)
    {
        program.AddAtMost(new LinearForm([.. program.Cost.Index()]), -least);
        var met = new LinearForm();
        foreach (var (column, isUpper) in faces)
        {
            var (isMet, lower, upper) = (
                program.AddColumn(0, 1, 0, integer: true),
                program.Lower[column],
                program.Upper[column]
            );
            program.AddAtLeast(
                new LinearForm((column, isUpper ? 1 : -1), (isMet, lower - upper)),
                isUpper ? lower : -upper
            );
            met.Add(isMet, 1);
        }

        program.AddRow(met, 1, 1);
    }

    public double[] Read(double[] values) => support.Read(values, scenario);

    public bool TryExclude(double[] point)
    {
        if (support is BinarySet)
            program.AddAtLeast(
                new LinearForm([.. scenario.Zip(point, (column, value) => (column, 1 - (2 * value)))]),
                1 - point.Sum()
            );
        return support is BinarySet;
    }
}
