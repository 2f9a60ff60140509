namespace ResearchKit.Studies.ZhaoYou;

/// <summary>A design's cost and external fuel in one simulated year, in million dollars.</summary>
internal sealed record SimulatedYear(double Cost, double ExternalCost, bool BuysExternalFuel);
