namespace ResearchKit;

/// <summary>Builds a separator for one plan.</summary>
internal delegate ISeparator SeparatorFactory(SeparationScope scope);
