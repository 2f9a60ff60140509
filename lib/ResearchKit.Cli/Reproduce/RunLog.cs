using System.Text.Json;

namespace ResearchKit.Cli;

/// <summary>The latest run of each notebook in an output folder, so that a later report still shows it.</summary>
internal static class RunLog
{
    private static readonly JsonSerializerOptions Layout = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Where the executed copy of a notebook goes.</summary>
    public static string CopyOf(string name, string output) => Path.GetFullPath(name + ".ipynb", output);

    /// <summary>The runs whose executed copies are still there.</summary>
    public static NotebookRun[] Read(string output, Action<string> warn)
    {
        var path = PathIn(output);
        if (!File.Exists(path))
            return [];
        try
        {
            var runs = JsonSerializer.Deserialize<NotebookRun?[]>(File.ReadAllText(path), Layout) ?? [];
            return [.. runs.OfType<NotebookRun>().Where(run => File.Exists(CopyOf(run.Name, output)))];
        }
        catch (JsonException)
        {
            warn($"{path} is damaged, so the report leaves out the earlier runs.");
            return [];
        }
    }

    public static void Add(string output, NotebookRun run, Action<string> warn)
    {
        var others = Read(output, warn).Where(other => other.Name != run.Name && other.Source != run.Source);
        AtomicFile.Write(PathIn(output), JsonSerializer.Serialize(others.Append(run), Layout));
    }

    private static string PathIn(string output) => Path.Combine(output, ReportSite.Folder, "runs.json");
}
