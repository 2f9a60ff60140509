namespace ResearchKit;

/// <summary>The term Weight · |ξ_k − At|.</summary>
internal readonly record struct Kink(double At, double Weight);
