using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ResearchKit.Cli;

/// <summary>An .ipynb file, kept as JSON so that what this program does not know of survives.</summary>
internal sealed record NotebookFile(string Path, string Name, JsonObject Json)
{
    // Jupyter's own layout, so that saving there makes a small diff.
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public IEnumerable<JsonObject> Cells => Json["cells"]!.AsArray().Cast<JsonObject>();

    public IEnumerable<JsonObject> CodeCells => Cells.Where(IsCode);

    public IEnumerable<JsonObject> Outputs => CodeCells.SelectMany(OutputsOf);

    public static NotebookFile Read(string path, string name)
    {
        try
        {
            if (
                JsonNode.Parse(File.ReadAllText(path)) is not JsonObject json
                || json["cells"] is not JsonArray cells
                || cells.Any(cell => cell is not JsonObject)
            )
                throw new InvalidDataException($"{path} is not a notebook: it has no list of cells.");
            if (
                json["metadata"] is JsonObject metadata
                && metadata["kernelspec"] is JsonObject spec
                && Text(spec["name"]) is var kernel and not KernelTool.SpecName
            )
                throw new InvalidDataException(
                    $"{path} is written for the kernel '{kernel}'. Only {KernelTool.SpecName} notebooks can be run."
                );
            return new NotebookFile(path, name, json);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"{path}, line {error.LineNumber + 1}: this is not a notebook, since it is not valid JSON.",
                error
            );
        }
    }

    /// <summary>The path under <c>notebooks/</c>, or else the file's name, without the extension.</summary>
    public static string NameOf(string path, Checkout checkout)
    {
        var name = Checkout.Holds(checkout.Notebooks, path)
            ? System.IO.Path.GetRelativePath(checkout.Notebooks, path)
            : System.IO.Path.GetFileName(path);
        return System.IO.Path.ChangeExtension(name, null).Replace('\\', '/');
    }

    /// <summary>The paths of the notebooks under a folder. Its own come first, so the tour leads.</summary>
    public static string[] Under(string folder) =>
        [
            .. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal),
            .. Directory
                .GetDirectories(folder)
                .Where(child => !System.IO.Path.GetFileName(child).StartsWith('.'))
                .Order(StringComparer.Ordinal)
                .SelectMany(Under),
        ];

    public static bool IsCode(JsonObject cell) => Text(cell["cell_type"]) == "code";

    public static IEnumerable<string> TagsOf(JsonObject cell) =>
        (Member(cell, "metadata", "tags") as JsonArray ?? []).Select(Text);

    /// <summary>The value at the end of a path of keys, or null where the JSON has another shape.</summary>
    public static JsonNode? Member(JsonNode? node, params string[] keys) =>
        keys.Aggregate(node, (parent, key) => (parent as JsonObject)?[key]);

    public static IEnumerable<JsonObject> OutputsOf(JsonObject cell) =>
        (cell["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>The format allows text as one string or as a list of lines.</summary>
    public static string Text(JsonNode? node) =>
        node is JsonArray lines ? string.Concat(lines.Select(Text)) : node?.ToString() ?? "";

    public NotebookFile Copy() => this with { Json = Json.DeepClone().AsObject() };

    public string ToJson() => Json.ToJsonString(Layout) + "\n";
}
