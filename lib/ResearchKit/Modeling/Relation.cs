namespace ResearchKit;

internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}
