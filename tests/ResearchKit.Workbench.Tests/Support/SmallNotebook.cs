using System.Text.Json;

namespace ResearchKit.Workbench.Tests;

/// <summary>Notebooks that a test spells out cell by cell.</summary>
internal static class SmallNotebook
{
    public static object Markdown(string source) => new { cell_type = "markdown", source };

    public static object Code(string source, params string[] tags) =>
        new
        {
            cell_type = "code",
            metadata = new { tags },
            source,
        };

    public static object Parameters(string source, object trials = null) =>
        new
        {
            cell_type = "code",
            metadata = new { tags = new[] { "parameters" }, researchkit = new { trials } },
            source,
        };

    public static NotebookFile Write(string path, params object[] cells)
    {
        File.WriteAllText(path, JsonSerializer.Serialize(new { cells }));
        return NotebookFile.Read(path, Path.GetFileNameWithoutExtension(path));
    }
}
