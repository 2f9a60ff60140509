namespace ResearchKit.Cli;

/// <summary>An executed notebook; <paramref name="Failure"/> is null when every cell ran.</summary>
internal sealed record NotebookRun(NotebookFile Notebook, TimeSpan Time, string? Failure)
{
    public string Summary =>
        FormattableString.Invariant($"{(Failure is null ? "ran in" : "FAILED after")} {Time.TotalSeconds:F1} s");
}
