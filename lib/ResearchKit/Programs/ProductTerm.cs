namespace ResearchKit;

/// <summary>The term value · first · second of a quadratic row.</summary>
internal readonly record struct ProductTerm(int First, int Second, double Value);
