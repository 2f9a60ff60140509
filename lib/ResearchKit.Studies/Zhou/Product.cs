namespace ResearchKit.Studies.Zhou;

/// <summary>A product family.</summary>
/// <param name="Name">Its name.</param>
/// <param name="ShortageCost">c^U of (14).</param>
public sealed record Product(string Name, double ShortageCost);
