using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>Copies between arrays and tensors. Call these within a dispose scope.</summary>
internal static class Tensors
{
    public static Tensor Matrix(IReadOnlyList<double[]> rows, Device device) =>
        tensor(
            rows.SelectMany(row => row, (_, value) => (float)value).ToArray(),
            [rows.Count, rows[0].Length],
            device: device
        );

    public static double[] Values(Tensor values) =>
        values.detach().to(ScalarType.Float64, CPU).contiguous().data<double>().ToArray();

    public static double[][] Rows(Tensor matrix) => [.. Values(matrix).Chunk((int)matrix.shape[^1])];
}
