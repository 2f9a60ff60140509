namespace ResearchKit;

/// <summary>
/// Replaces max {v·ξ : Aξ ≤ b}, for v = g − λ·slope, by its optimality conditions: Aᵀμ = v, μ ≥ 0, and a binary for
/// each row that makes it tight or its μ_i zero. A row's multiplier times its slack at any point is at most the
/// variation of v·ξ, which bounds the multiplier.
/// </summary>
internal sealed class PolyhedronFormulation : IProofFormulation
{
    private readonly PolyhedronSet polyhedron;
    private readonly int[] scenario;

    public PolyhedronFormulation(ProofProgram proof, PolyhedronSet polyhedron, int[] scenario, double[] reference)
    {
        this.polyhedron = polyhedron;
        this.scenario = scenario;
        var objective = proof.ObjectiveAt(reference);
        BoundedForm[] gains = [.. Enumerable.Range(0, reference.Length).Select(proof.UnitGain)];
        objective.Linear.Add(AddRise(proof.Program, polyhedron, scenario, reference, gains));
        objective.Maximise();
    }

    public double[] Read(double[] values) => polyhedron.Read(values, scenario);

    public bool TryExclude(double[] point) => false;

    /// <summary>
    /// Adds the optimality conditions, and returns μ·(b − A·reference), which is the greatest v·(ξ − reference).
    /// </summary>
    /// <param name="program">Receives the columns and rows.</param>
    /// <param name="polyhedron">Aξ ≤ b.</param>
    /// <param name="scenario">The columns of ξ.</param>
    /// <param name="reference">A point of the polyhedron.</param>
    /// <param name="gains">v. Its forms become the rows v − Aᵀμ = 0.</param>
    public static LinearForm AddRise(
        MathProgram program,
        PolyhedronSet polyhedron,
        int[] scenario,
        double[] reference,
        BoundedForm[] gains
    )
    {
        var variation = gains.Select((gain, k) => gain.Largest * (polyhedron.Most[k] - polyhedron.Least[k])).Sum();
        var envelope = AddEnvelope(program, polyhedron, scenario, reference, gains);
        var rise = new LinearForm();
        foreach (var (row, greatestSlack) in polyhedron.Rows.Zip(polyhedron.GreatestSlacks))
        {
            var multiplier = program.AddColumn(0, double.PositiveInfinity);
            foreach (var (k, value) in row.Normal.Index())
                gains[k].Form.Add(multiplier, -value);
            var isEquality = greatestSlack <= Tolerances.ImpliedEquality * (1 + Math.Abs(row.Side));
            if (isEquality)
                continue;

            var isTight = program.AddColumn(0, 1, 0, integer: true);
            rise.Add(multiplier, Math.Max(0, row.SlackAt(reference)));
            program.AddAtMost(new LinearForm((multiplier, greatestSlack), (isTight, -variation)), 0);
            var tightness = new LinearForm([(isTight, -greatestSlack), .. scenario.Zip(row.Normal)]);
            program.AddAtLeast(tightness, row.Side - greatestSlack);
        }

        foreach (var gain in gains)
            program.AddRow(gain.Form, 0, 0);
        program.AddAtLeast(envelope.Add(rise, -1), 0);
        return rise;
    }

    /// <summary>
    /// McCormick's upper bound on Σ_k v_k (ξ_k − reference_k). It is redundant, but without it the relaxation is
    /// useless.
    /// </summary>
    private static LinearForm AddEnvelope(
        MathProgram program,
        PolyhedronSet polyhedron,
        int[] scenario,
        double[] reference,
        BoundedForm[] gains
    )
    {
        var envelope = new LinearForm();
        foreach (var (k, gain) in gains.Index())
        {
            var product = program.AddFreeColumn();
            void AddPlane(double gainEnd, double valueEnd)
            {
                var plane = new LinearForm((product, 1), (scenario[k], -gainEnd));
                program.AddAtMost(plane.Add(gain.Form, reference[k] - valueEnd), -gainEnd * valueEnd);
            }

            AddPlane(gain.Most, polyhedron.Least[k]);
            AddPlane(gain.Least, polyhedron.Most[k]);
            envelope.Add(product, 1);
        }

        return envelope;
    }
}
