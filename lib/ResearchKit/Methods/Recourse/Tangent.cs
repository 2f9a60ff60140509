namespace ResearchKit;

/// <summary>Q at a scenario, with its gradient in ξ and its largest dual. Both are empty where Q is +∞.</summary>
internal sealed record Tangent(double Value, double[] Gradient, double LargestDual);
