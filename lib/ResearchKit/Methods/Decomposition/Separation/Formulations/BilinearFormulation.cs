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

    public BilinearFormulation(ProofProgram proof, UncertaintySet support, int[] scenario)
    {
        program = proof.Program;
        this.support = support;
        this.scenario = scenario;
        var objective = new QuadraticForm(program).Add(proof.Scale, -proof.Threshold);
        proof.Dual.AddObjective(objective, scenario);
        var price = proof.Price.AddTo(program, scenario, support, isExact: false);
        foreach (var (column, value) in price.Merged())
            objective.AddProduct(column, proof.Scale, -value);
        objective.Maximise();
    }

    /// <summary>
    /// Keeps only proofs of a violation, scaled up until some multiplier meets its bound. The zero proof fits every ξ,
    /// and spatial branching would otherwise have to rule out its neighbourhood all over the support.
    /// </summary>
    /// <param name="faces">The bounds of multipliers, of which one must be met.</param>
    /// <param name="least">The least objective that counts as a violation.</param>
    public void RequireViolation(IEnumerable<(int Column, bool IsUpper)> faces, double least)
    {
        program.AddAtMost(new LinearForm([.. program.Cost.Index()]), -least);
        Faces.RequireOne(program, faces);
    }

    public double[] Read(double[] values) => support.Read(values, scenario);

    public bool TryExclude(double[] point)
    {
        if (support is not BinarySet)
            return false;
        NoGoodCut.Add(program, scenario.Zip(point, (column, value) => (column, value == 1)));
        return true;
    }
}
