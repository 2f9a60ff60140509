namespace ResearchKit;

/// <summary>
/// On an ellipsoid c + A u the best point for given duals is known: the most of v·ξ is v·c + ‖Aᵀv‖, for v = g − slope.
/// That leaves SCIP one nonconvex row, t² ≤ vᵀ A Aᵀ v, in the sensitivities alone.
/// </summary>
internal sealed class EllipsoidFormulation : IProofFormulation
{
    private readonly EllipsoidSet ellipsoid;
    private readonly int[] gains;

    public EllipsoidFormulation(ProofProgram parts, EllipsoidSet ellipsoid, double[] reference)
    {
        var (program, objective, axes) = (parts.Program, parts.ObjectiveAt(reference), ellipsoid.Axes);
        (this.ellipsoid, gains) = (ellipsoid, new int[axes.Length]);
        var longest = 0.0;
        for (var k = 0; k < gains.Length; k++)
        {
            var (form, least, most) = parts.Gain(k, 1, parts.Price.Slope[k]);
            gains[k] = program.AddColumn(least, most);
            program.AddRow(form.Add(gains[k], -1), 0, 0);
            objective.Add(gains[k], ellipsoid.Center[k] - reference[k]);
            longest += Math.Max(-least, most) * (ellipsoid.Most[k] - ellipsoid.Center[k]);
        }

        // In units of its greatest possible value, so that the row's tolerance is a relative one.
        var (length, unit) = (program.AddColumn(0, longest > 0 ? 1 : 0), longest > 0 ? longest : 1);
        var square = new QuadraticForm(program).AddProduct(length, length, -Weight);
        for (var k = 0; k < gains.Length; k++)
        {
            for (var l = 0; l <= k; l++)
                square.AddProduct(
                    gains[k],
                    gains[l],
                    (l == k ? 1 : 2)
                        * Weight
                        * System.Numerics.Tensors.TensorPrimitives.Dot<double>(axes[k], axes[l])
                        / (unit * unit)
                );
        }

        square.AddAsRow(0, double.PositiveInfinity);
        objective.Add(length, unit).Maximise();
    }

    // A row met to 1e-7 would otherwise let a length of zero pass for 3e-4.
    private static double Weight => 1e4;

    public double[] Read(double[] values) => ellipsoid.Furthest(Array.ConvertAll(gains, column => values[column]));

    public bool TryExclude(double[] point) => false;
}
