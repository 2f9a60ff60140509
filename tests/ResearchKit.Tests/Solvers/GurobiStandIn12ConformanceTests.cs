namespace ResearchKit.Tests;

public sealed class GurobiStandIn12ConformanceTests() : GurobiStandInConformanceTests(12);
