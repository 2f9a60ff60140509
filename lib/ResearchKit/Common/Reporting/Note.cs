namespace ResearchKit;

/// <summary>Something that a solve plans or did, and why.</summary>
/// <param name="Role">The part that it plays.</param>
/// <param name="Name">What it is called.</param>
/// <param name="Reason">Why it was chosen.</param>
/// <param name="Class">The class of scenarios that it serves; null for the whole problem.</param>
internal sealed record Note(StrategyRole Role, string Name, string Reason, int? Class = null);
