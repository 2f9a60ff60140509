using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>The mean, range and covariance of samples, from which Brenner et al.'s sets (6) take their shape.</summary>
internal sealed class SampleShape
{
    public SampleShape(double[][] samples)
    {
        double[][] columns = [.. samples[0].Select((_, k) => Array.ConvertAll(samples, sample => sample[k]))];
        Least = Array.ConvertAll(columns, column => column.Min());
        Most = Array.ConvertAll(columns, column => column.Max());
        bool[] varies =
        [
            .. Least.Zip(Most, (least, most) => most - least > Tolerances.FixedCoordinate * Math.Abs(most)),
        ];
        if (!varies.Contains(true))
            throw new ArgumentException(
                "All samples are the same, so there is nothing to fit. Use that point as the only scenario."
            );
        Mean = [.. columns.Select((column, k) => Math.Clamp(column.Average(), Least[k], Most[k]))];
        foreach (var (column, mean) in columns.Zip(Mean))
            TensorPrimitives.Subtract(column, mean, column);
        var covariance = Array.ConvertAll(columns, _ => new double[columns.Length]);
        for (var i = 0; i < columns.Length; i++)
        {
            for (var k = 0; k <= i; k++)
                covariance[i][k] = covariance[k][i] =
                    varies[i] && varies[k] ? TensorPrimitives.Dot(columns[i], columns[k]) / (samples.Length - 1) : 0;
        }

        Factor = new CovarianceFactor(covariance);
    }

    public double[] Mean { get; }

    public double[] Least { get; }

    public double[] Most { get; }

    public CovarianceFactor Factor { get; }

    /// <summary>Whether a coordinate that varies is an affine function of others.</summary>
    public bool HasCollinear => Factor.Kept.Length < Factor.Spread.Count(spread => spread > 0);
}
