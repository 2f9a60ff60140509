namespace ResearchKit;

internal enum ElementKind
{
    Coefficient,
    RightSide,
    Range,
    Lower,
    Upper,
    Fixed,
}
