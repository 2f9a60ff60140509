namespace ResearchKit.Tests;

public sealed class GurobiStandIn11ConformanceTests() : GurobiStandInConformanceTests(11);
