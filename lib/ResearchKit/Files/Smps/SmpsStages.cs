namespace ResearchKit;

/// <summary>The rows and columns of the second stage.</summary>
internal sealed record SmpsStages(HashSet<SmpsRow> RecourseRows, HashSet<SmpsColumn> RecourseColumns);
