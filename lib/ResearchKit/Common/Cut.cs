namespace ResearchKit;

/// <summary>The inequality Q(x) ≥ Value + Slope·(x − plan).</summary>
internal sealed record Cut(double Value, double[] Slope);
