using System.Text.Json.Nodes;

namespace ResearchKit.Cli;

/// <summary>Executes a notebook's cells in a fresh kernel, and fills in their outputs as Jupyter would.</summary>
internal static class NotebookExecutor
{
    /// <summary>Stops at the first cell that fails and says why; null means that all ran.</summary>
    public static async Task<string?> ExecuteAsync(
        NotebookFile notebook,
        Checkout checkout,
        CancellationToken cancellation
    )
    {
        foreach (var cell in notebook.CodeCells)
            (cell["execution_count"], cell["outputs"]) = (null, new JsonArray());
        using var kernel = new KernelProcess(Path.GetDirectoryName(Path.GetFullPath(notebook.Path, checkout.Root))!);
        var displays = new Dictionary<string, JsonObject>();
        var count = 0;
        foreach (var cell in notebook.CodeCells)
        {
            cell["execution_count"] = ++count;
            var outputs = cell["outputs"]!.AsArray();
            JsonObject? error = null;
            try
            {
                await foreach (
                    var (type, content) in kernel.SubmitAsync(NotebookFile.Text(cell["source"]), cancellation)
                )
                {
                    if (type == "execute_reply")
                        error = ErrorIn(content);
                    else
                        Record(type, content, outputs, displays);
                }
            }
            catch (IOException death)
            {
                error = Error("Error", death.Message, new JsonArray(death.Message));
            }
            if (error is null)
                continue;
            outputs.Add(error);
            return $"{notebook.Path}, code cell {count}: {string.Join('\n', error["traceback"]!.AsArray())}";
        }
        return null;
    }

    private static JsonObject? ErrorIn(JsonObject reply) =>
        (string?)reply["status"] switch
        {
            "ok" => null,
            "error" => Error((string)reply["ename"]!, (string)reply["evalue"]!, reply["traceback"]!.DeepClone()),
            _ => throw new IOException("The kernel was interrupted."),
        };

    private static JsonObject Error(string name, string message, JsonNode traceback) =>
        new()
        {
            ["ename"] = name,
            ["evalue"] = message,
            ["output_type"] = "error",
            ["traceback"] = traceback,
        };

    private static void Record(
        string type,
        JsonObject content,
        JsonArray outputs,
        Dictionary<string, JsonObject> displays
    )
    {
        var id = NotebookFile.Text(content["transient"]?["display_id"]);
        switch (type)
        {
            case "stream":
                Write(outputs, (string)content["name"]!, (string)content["text"]!);
                break;
            case "update_display_data" when displays.TryGetValue(id, out var shown):
                shown["data"] = content["data"]!.DeepClone();
                break;
            case "display_data" or "execute_result":
                outputs.Add(
                    displays[id] = new JsonObject
                    {
                        ["data"] = content["data"]!.DeepClone(),
                        ["metadata"] = new JsonObject(),
                        ["output_type"] = "display_data",
                    }
                );
                break;
        }
    }

    private static void Write(JsonArray outputs, string stream, string text)
    {
        if (outputs.LastOrDefault() is { } last && (string?)last["name"] == stream)
            last["text"] = NotebookFile.Text(last["text"]) + text;
        else
            outputs.Add(
                new JsonObject
                {
                    ["name"] = stream,
                    ["output_type"] = "stream",
                    ["text"] = text,
                }
            );
    }
}
