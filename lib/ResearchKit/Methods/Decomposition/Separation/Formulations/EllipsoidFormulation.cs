using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// On an ellipsoid c + A u the best point for given duals is known: the most of v·ξ is v·c + ‖Aᵀv‖, for v = g − slope.
/// That leaves SCIP one nonconvex row, t² ≤ vᵀ A Aᵀ v, in the sensitivities alone.
/// </summary>
internal sealed class EllipsoidFormulation : IProofFormulation
{
    // A row met to 1e-7 would otherwise let a length of zero pass for 3e-4.
    private const double RowWeight = 1e4;

    private readonly EllipsoidSet ellipsoid;

    // The columns of v.
    private readonly int[] gains;

    public EllipsoidFormulation(ProofProgram proof, EllipsoidSet ellipsoid, double[] reference)
    {
        this.ellipsoid = ellipsoid;
        gains = new int[ellipsoid.Dimension];
        var program = proof.Program;
        var objective = proof.ObjectiveAt(reference);
        var longest = 0.0;
        for (var k = 0; k < gains.Length; k++)
        {
            var gain = proof.UnitGain(k);
            gains[k] = program.AddColumn(gain.Least, gain.Most);
            program.AddRow(gain.Form.Add(gains[k], -1), 0, 0);
            objective.Add(gains[k], ellipsoid.Center[k] - reference[k]);
            longest += gain.Largest * (ellipsoid.Most[k] - ellipsoid.Center[k]);
        }

        // t is in units of its greatest possible value, so that the row's tolerance is a relative one.
        var length = program.AddColumn(0, longest > 0 ? 1 : 0);
        var unit = longest > 0 ? longest : 1;
        AddLengthRow(program, length, unit);
        objective.Add(length, unit).Maximise();
    }

    public double[] Read(double[] values) => ellipsoid.Furthest(Array.ConvertAll(gains, column => values[column]));

    public bool TryExclude(double[] point) => false;

    private void AddLengthRow(MathProgram program, int length, double unit)
    {
        var surplus = new QuadraticForm(program).AddProduct(length, length, -RowWeight);
        for (var k = 0; k < gains.Length; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var entry = TensorPrimitives.Dot<double>(ellipsoid.Axes[k], ellipsoid.Axes[l]);
                var occurrences = l == k ? 1 : 2;
                surplus.AddProduct(gains[k], gains[l], occurrences * RowWeight * entry / (unit * unit));
            }
        }

        surplus.AddAsRow(0, double.PositiveInfinity);
    }
}
