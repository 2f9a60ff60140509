using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// The scenarios in which one basis of the recourse LP is optimal. When only the right-hand sides vary the basis stays
/// dual feasible, and its y is affine in ξ, so the region is a polyhedron on which Q is affine and the duals are
/// constant.
/// </summary>
internal sealed class CriticalRegion
{
    // The factorisation is dense, and beyond this size costs more than the solves that it could save.
    private const int MostBasicVariables = 150;
    private const double Slack = 1e-9;

    // Affine functions of (1, the active coordinates' offsets from a reference).
    private readonly double[][] conditions;
    private readonly double[] value;

    private CriticalRegion(RecourseResult result, double[][] conditions, double[] value) =>
        (Result, this.conditions, this.value) = (result, conditions, value);

    /// <summary>The solution whose duals hold all over the region.</summary>
    public RecourseResult Result { get; }

    /// <summary>
    /// The region of a solve's basis; null if it is too large, or if its value does not match the solver's.
    /// </summary>
    /// <param name="frame">The LP and the scenarios' coordinates.</param>
    /// <param name="basis">The basic variables and the basic rows.</param>
    /// <param name="result">The solution.</param>
    /// <param name="offsets">Its scenario, as <see cref="RegionFrame.Place"/> gives it.</param>
    public static CriticalRegion? Of(RegionFrame frame, Basis basis, RecourseResult result, double[] offsets)
    {
        var model = frame.Recourse.Model;
        int[] basic = [.. Enumerable.Range(0, basis.Columns.Length).Where(j => basis.Columns[j])];
        int[] tight = [.. Enumerable.Range(0, basis.Rows.Length).Where(r => !basis.Rows[r])];
        if (basic.Length != tight.Length || basic.Length > MostBasicVariables)
            return null;

        // With the basic variables still at zero, each tight row's surplus is what they must make up.
        double[][] y = [.. result.Values.Select((at, j) => frame.Constant(basis.Columns[j] ? 0 : at))];
        double[] Surplus(int r) => frame.Sum(model.RecourseRows[r].Recourse, y, frame.Sides[r], -1);
        if (basic.Length > 0)
        {
            var matrix = Matrix<double>.Build.Dense(basic.Length, basic.Length);
            foreach (var (i, r) in tight.Index())
            {
                foreach (
                    var (column, coefficient) in model
                        .RecourseRows[r]
                        .Recourse.Where(entry => basis.Columns[entry.Column])
                )
                    matrix[i, Array.BinarySearch(basic, column)] = -coefficient.At(frame.Reference);
            }

            var solved = matrix.LU().Solve(Matrix<double>.Build.DenseOfRowArrays(tight.Select(Surplus)));
            foreach (var (i, j) in basic.Index())
                y[j] = solved.Row(i).ToArray();
        }

        var conditions = new List<double[]>();
        void Require(double[] function, double sign, double bound)
        {
            double[] condition = [.. function.Select(entry => sign * entry)];
            condition[0] += (Slack * (1 + Math.Abs(bound))) - (sign * bound);
            if (double.IsFinite(bound) && !frame.IsNeverNegative(condition))
                conditions.Add(condition);
        }

        foreach (var j in basic)
        {
            Require(y[j], 1, model.Recourse[j].Lower);
            Require(y[j], -1, model.Recourse[j].Upper);
        }

        foreach (var r in Enumerable.Range(0, basis.Rows.Length).Where(r => basis.Rows[r]))
        {
            var surplus = Surplus(r);
            Require(surplus, 1, 0);
            Require(surplus, -1, model.RecourseRows[r].UpperSide(0));
        }

        var region = new CriticalRegion(
            result,
            [.. conditions],
            frame.Sum(model.RecourseCost.Recourse, y, frame.Offset, 1)
        );
        return Math.Abs(region.ValueAt(offsets) - result.Value) <= 1e-9 * (1 + Math.Abs(result.Value)) ? region : null;
    }

    public double ValueAt(double[] offsets) => TensorPrimitives.Dot<double>(value, offsets);

    public bool Holds(double[] offsets)
    {
        for (var i = 0; i < conditions.Length; i++)
        {
            if (!(TensorPrimitives.Dot<double>(conditions[i], offsets) >= 0))
            {
                // A condition that has failed once is the likeliest to fail again.
                (conditions[i / 2], conditions[i]) = (conditions[i], conditions[i / 2]);
                return false;
            }
        }

        return true;
    }
}
