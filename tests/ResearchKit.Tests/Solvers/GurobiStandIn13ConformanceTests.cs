namespace ResearchKit.Tests;

public sealed class GurobiStandIn13ConformanceTests() : GurobiStandInConformanceTests(13);
