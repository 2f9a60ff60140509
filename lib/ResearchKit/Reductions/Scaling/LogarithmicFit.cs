using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// Finds the t that minimises Σ w (t_a − t_b − d)² over some observed differences d, as in Curtis and Reid's scaling of
/// a matrix (1972). Observations that fit badly then lose weight, so that a few outliers do not move the rest.
/// </summary>
internal sealed class LogarithmicFit(int count)
{
    private const int Reweightings = 3;
    private const int MostSteps = 200;
    private const double LargestFullResidual = 3;
    private const double SettledResidual = 1e-10;

    // Holds at zero the unknowns that no observation ties to the origin.
    private const double Regularisation = 1e-7;

    private readonly List<(int A, int B, double Difference, double Weight)> observations = [];

    /// <summary>An extra unknown that stays zero.</summary>
    public int Origin => count;

    public void Observe(int a, int b, double difference, double weight) => observations.Add((a, b, difference, weight));

    public double[] Solve()
    {
        var t = new double[count + 1];
        double[] weights = [.. observations.Select(each => each.Weight)];
        for (var round = 0; round < Reweightings; round++)
        {
            Descend(t, weights);
            foreach (var (i, (a, b, difference, weight)) in observations.Index())
                weights[i] = weight / Math.Max(1, Math.Pow((t[a] - t[b] - difference) / LargestFullResidual, 2));
        }

        return t;
    }

    /// <summary>Conjugate gradients on the normal equations, preconditioned by their diagonal.</summary>
    private void Descend(double[] t, double[] weights)
    {
        double[] diagonal = [.. t.Select(_ => Regularisation)];
        double[] residual = [.. NormalMatrixTimes(t, weights).Select(value => -value)];
        foreach (var (i, (a, b, difference, _)) in observations.Index())
        {
            diagonal[a] += weights[i];
            diagonal[b] += weights[i];
            residual[a] += weights[i] * difference;
            residual[b] -= weights[i] * difference;
        }

        residual[Origin] = 0;
        var direction = SetUnits.Divide(residual, diagonal);
        var size = TensorPrimitives.Dot<double>(residual, direction);
        for (var step = 0; step < MostSteps && size > SettledResidual; step++)
        {
            var image = NormalMatrixTimes(direction, weights);
            var length = size / TensorPrimitives.Dot<double>(direction, image);
            TensorPrimitives.MultiplyAdd<double>(direction, length, t, t);
            TensorPrimitives.MultiplyAdd<double>(image, -length, residual, residual);

            var preconditioned = SetUnits.Divide(residual, diagonal);
            var nextSize = TensorPrimitives.Dot<double>(residual, preconditioned);
            TensorPrimitives.MultiplyAdd<double>(direction, nextSize / size, preconditioned, direction);
            size = nextSize;
        }
    }

    private double[] NormalMatrixTimes(double[] t, double[] weights)
    {
        var product = Array.ConvertAll(t, value => Regularisation * value);
        for (var i = 0; i < weights.Length; i++)
        {
            var (a, b, _, _) = observations[i];
            var flow = weights[i] * (t[a] - t[b]);
            product[a] += flow;
            product[b] -= flow;
        }

        product[Origin] = 0;
        return product;
    }
}
