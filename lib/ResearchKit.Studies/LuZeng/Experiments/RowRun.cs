namespace ResearchKit.Studies.LuZeng;

/// <summary>A row with our default result, and those of the published algorithms that were run on it.</summary>
internal sealed record RowRun(PaperRow Row, RowOutcome Default, IReadOnlyDictionary<string, RowOutcome> Published);
