namespace ResearchKit;

/// <summary>lower ≤ linear + Σ products ≤ upper, convex or not.</summary>
internal sealed record QuadraticRow(
    List<(int Column, double Value)> Linear,
    ProductTerm[] Products,
    double Lower,
    double Upper
);
