namespace ResearchKit;

/// <summary>
/// Replaces max over the polyhedron of v·ξ, for v = g − λ·slope, by its optimality conditions with a binary for each
/// row. A row's multiplier times its slack at any point is at most the variation of v·ξ, which bounds the multiplier.
/// </summary>
internal sealed class PolyhedronFormulation : IProofFormulation
{
    private readonly PolyhedronSet polyhedron;
    private readonly int[] scenario;

    public PolyhedronFormulation(ProofProgram parts, PolyhedronSet polyhedron, int[] scenario, double[] reference)
    {
        (this.polyhedron, this.scenario) = (polyhedron, scenario);
        var objective = parts.ObjectiveAt(reference);
        objective.Linear.Add(
            AddRise(
                parts.Program,
                polyhedron,
                scenario,
                reference,
                [.. reference.Select((_, k) => parts.Gain(k, 1, parts.Price.Slope[k]))]
            )
        );
        objective.Maximise();
    }

    public double[] Read(double[] values) => polyhedron.Read(values, scenario);

    public bool TryExclude(double[] point) => false;

    /// <summary>
    /// A form equal to the greatest v·(point − reference), where the gains give v and the columns hold the point.
    /// </summary>
    public static LinearForm AddRise(
        MathProgram program,
        PolyhedronSet polyhedron,
        int[] scenario,
        double[] reference,
        (LinearForm Form, double Least, double Most)[] gains
    )
    {
        var variation = gains
            .Select((gain, k) => Math.Max(-gain.Least, gain.Most) * (polyhedron.Most[k] - polyhedron.Least[k]))
            .Sum();
        var (rise, envelope) = (new LinearForm(), new LinearForm());
        foreach (var (k, (form, least, most)) in gains.Index())
        {
            // McCormick's bounds on v_k (ξ_k − reference_k) are redundant, but without them the relaxation is useless.
            var (product, down, up) = (
                program.AddFreeColumn(),
                polyhedron.Least[k] - reference[k],
                polyhedron.Most[k] - reference[k]
            );
            program.AddAtMost(
                new LinearForm((product, 1), (scenario[k], -most)).Add(form, -down),
                -most * polyhedron.Least[k]
            );
            program.AddAtMost(
                new LinearForm((product, 1), (scenario[k], -least)).Add(form, -up),
                -least * polyhedron.Most[k]
            );
            envelope.Add(product, 1);
        }

        foreach (var (row, slack) in polyhedron.Rows.Zip(polyhedron.GreatestSlacks))
        {
            var multiplier = program.AddColumn(0, double.PositiveInfinity);
            foreach (var (k, value) in row.Normal.Index())
                gains[k].Form.Add(multiplier, -value);
            if (slack <= 1e-9 * (1 + Math.Abs(row.Side)))
                continue;
            var isTight = program.AddColumn(0, 1, 0, integer: true);
            rise.Add(multiplier, Math.Max(0, row.SlackAt(reference)));
            program.AddAtMost(new LinearForm((multiplier, slack), (isTight, -variation)), 0);
            program.AddAtLeast(new LinearForm([(isTight, -slack), .. scenario.Zip(row.Normal)]), row.Side - slack);
        }

        foreach (var (form, _, _) in gains)
            program.AddRow(form, 0, 0);
        program.AddAtLeast(envelope.Add(rise, -1), 0);
        return rise;
    }
}
