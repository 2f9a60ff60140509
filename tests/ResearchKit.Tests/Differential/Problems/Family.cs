namespace ResearchKit.Tests.Differential;

internal enum Family
{
    Dense,
    Location,
    LotSizing,
    Network,
    Chance,
}
