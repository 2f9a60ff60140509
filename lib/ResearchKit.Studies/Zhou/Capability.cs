namespace ResearchKit.Studies.Zhou;

/// <summary>A product that a type of line can make.</summary>
/// <param name="Product">The product's name.</param>
/// <param name="Conventional">On a conventional line.</param>
/// <param name="Green">On a green line.</param>
/// <param name="Energy">e of (13): kWh for one unit.</param>
public sealed record Capability(string Product, Recipe Conventional, Recipe Green, double Energy);
