namespace ResearchKit.Tests.Differential;

[Flags]
internal enum WildFeatures
{
    None = 0,
    ColumnUnits = 1,
    RowUnits = 2,
    ValueUnits = 4,
    ObjectiveUnit = 8,
    BigM = 16,
    Penalty = 32,
}
