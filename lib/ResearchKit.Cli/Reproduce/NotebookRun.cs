using System.Text.Json.Serialization;
using static System.FormattableString;

namespace ResearchKit.Cli;

/// <summary>One execution of a notebook.</summary>
/// <param name="Name">The notebook's name, which its executed copy has too.</param>
/// <param name="Source">The original's path, from the output folder.</param>
/// <param name="Started">When it started.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="HasFailed">Whether a cell broke.</param>
/// <param name="Settings">The parameters that were set, each as NAME=VALUE.</param>
internal sealed record NotebookRun(
    string Name,
    string Source,
    DateTimeOffset Started,
    double Seconds,
    bool HasFailed,
    string[] Settings
)
{
    [JsonIgnore]
    public string Summary =>
        Invariant($"{(HasFailed ? "FAILED after" : "ran in")} {Seconds:F1} s")
        + (Settings.Length > 0 ? $" with {string.Join(", ", Settings)}" : "");

    [JsonIgnore]
    public string Description => Invariant($"{Summary}, on {Started:yyyy-MM-dd} at {Started:HH:mm}.");
}
