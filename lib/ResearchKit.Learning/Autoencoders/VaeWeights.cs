namespace ResearchKit.Learning;

/// <summary>
/// All that a <see cref="Vae"/> is. The networks see (ξ − Mean) / Spread for the coordinates whose spread is not zero.
/// </summary>
internal sealed record VaeWeights(
    double[] Mean,
    double[] Spread,
    double Leak,
    DenseLayer[] Encoder,
    DenseLayer[] Decoder,
    VaeEpoch[] History
)
{
    public static ReluNetwork Network(DenseLayer[] layers, double leak) =>
        new([.. layers.Select(layer => (layer.Weights, layer.Bias))], leak);

    /// <summary>The encoder with the scaling folded into its first layer.</summary>
    public ReluNetwork ScaledEncoder()
    {
        double[][] weights =
        [
            .. Encoder[0]
                .Weights.Select(row => Spread.Zip(Positions(), (spread, j) => j < 0 ? 0 : row[j] / spread).ToArray()),
        ];
        return Network([
            new DenseLayer(
                weights,
                [
                    .. Encoder[0]
                        .Bias.Zip(weights, (bias, row) => bias - row.Zip(Mean, (weight, mean) => weight * mean).Sum()),
                ]
            ),
            .. Encoder[1..],
        ]);
    }

    /// <summary>The decoder with the scaling folded into its last layer.</summary>
    public ReluNetwork ScaledDecoder()
    {
        var (last, positions) = (Decoder[^1], Positions());
        return Network([
            .. Decoder[..^1],
            new DenseLayer(
                [
                    .. positions.Select(
                        (j, k) =>
                            j < 0
                                ? new double[last.Weights[0].Length]
                                : Array.ConvertAll(last.Weights[j], weight => weight * Spread[k])
                    ),
                ],
                [.. positions.Select((j, k) => Mean[k] + (j < 0 ? 0 : last.Bias[j] * Spread[k]))]
            ),
        ]);
    }

    /// <summary>Where the networks have each coordinate; −1 for a constant one.</summary>
    private int[] Positions()
    {
        var next = 0;
        return Array.ConvertAll(Spread, spread => spread > 0 ? next++ : -1);
    }

    private ReluNetwork Network(DenseLayer[] layers) => Network(layers, Leak);
}
