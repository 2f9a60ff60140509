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

    // Affine functions of (1, the active coordinates' offsets from a reference).
    private readonly double[][] conditions;
    private readonly double[] value;

    private CriticalRegion(RecourseResult result, double[][] conditions, double[] value)
    {
        Result = result;
        this.conditions = conditions;
        this.value = value;
    }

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
        int[] basic = [.. Enumerable.Range(0, basis.Columns.Length).Where(j => basis.Columns[j])];
        int[] tight = [.. Enumerable.Range(0, basis.Rows.Length).Where(r => !basis.Rows[r])];
        if (basic.Length != tight.Length || basic.Length > MostBasicVariables)
            return null;

        double[][] y = [.. result.Values.Select((at, j) => frame.Constant(basis.Columns[j] ? 0 : at))];
        if (basic.Length > 0)
            SolveForBasic(frame, basic, tight, y);
        var cost = frame.Sum(frame.Recourse.Model.RecourseCost.Recourse, y, frame.Offset, 1);
        var region = new CriticalRegion(result, PrimalFeasibility(frame, basis, basic, y), cost);
        var error = Math.Abs(region.ValueAt(offsets) - result.Value);
        return error <= Tolerances.RegionValue * (1 + Math.Abs(result.Value)) ? region : null;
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

    /// <summary>W_r y − h_r, by which a row exceeds its right-hand side.</summary>
    private static double[] Surplus(RegionFrame frame, int row, double[][] y) =>
        frame.Sum(frame.Recourse.Model.RecourseRows[row].Recourse, y, frame.Sides[row], -1);

    /// <summary>Sets y_B = B⁻¹ (h − N y_N), where y holds y_N and zeros.</summary>
    private static void SolveForBasic(RegionFrame frame, int[] basic, int[] tight, double[][] y)
    {
        var negativeBasis = Matrix<double>.Build.Dense(basic.Length, basic.Length);
        foreach (var (i, row) in tight.Index())
        {
            foreach (var (column, coefficient) in frame.Recourse.Model.RecourseRows[row].Recourse)
            {
                var position = Array.BinarySearch(basic, column);
                if (position >= 0)
                    negativeBasis[i, position] = -coefficient.At(frame.Reference);
            }
        }

        var surpluses = Matrix<double>.Build.DenseOfRowArrays(tight.Select(row => Surplus(frame, row, y)));
        var solved = negativeBasis.LU().Solve(surpluses);
        foreach (var (i, column) in basic.Index())
            y[column] = solved.Row(i).ToArray();
    }

    /// <summary>
    /// The functions that are non-negative where the basic variables and rows keep their bounds, less those that
    /// always are.
    /// </summary>
    private static double[][] PrimalFeasibility(RegionFrame frame, Basis basis, int[] basic, double[][] y)
    {
        var model = frame.Recourse.Model;
        var conditions = new List<double[]>();
        void Require(double[] function, double sign, double bound)
        {
            if (!double.IsFinite(bound))
                return;
            double[] condition = [.. function.Select(entry => sign * entry)];
            condition[0] += (Tolerances.RegionBoundary * (1 + Math.Abs(bound))) - (sign * bound);
            if (!frame.IsNeverNegative(condition))
                conditions.Add(condition);
        }

        foreach (var j in basic)
        {
            Require(y[j], 1, model.Recourse[j].Lower);
            Require(y[j], -1, model.Recourse[j].Upper);
        }

        foreach (var row in Enumerable.Range(0, basis.Rows.Length).Where(row => basis.Rows[row]))
        {
            var surplus = Surplus(frame, row, y);
            Require(surplus, 1, 0);
            Require(surplus, -1, model.RecourseRows[row].UpperSide(0));
        }

        return [.. conditions];
    }
}
