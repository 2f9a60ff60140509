using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>An unfinished trial, and an item that asks for it.</summary>
internal sealed record AwaitedTrial(string Item, string Name);
