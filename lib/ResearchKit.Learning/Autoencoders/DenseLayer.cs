namespace ResearchKit.Learning;

/// <summary>An affine layer; <c>Weights[i][j]</c> takes input j to output i.</summary>
internal sealed record DenseLayer(double[][] Weights, double[] Bias);
