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
        using var kernel = new KernelProcess(checkout, Path.GetDirectoryName(notebook.Path)!);
        var displays = new Dictionary<string, JsonObject>();
        var count = 0;
        foreach (var cell in notebook.CodeCells)
        {
            cell["execution_count"] = ++count;
            var outputs = cell["outputs"]!.AsArray();
            string? failure = null;
            try
            {
                await foreach (var (type, body) in kernel.SubmitAsync(NotebookFile.Text(cell["source"]), cancellation))
                {
                    if (type == "CommandFailed")
                        failure = NotebookFile.Text(body["message"]);
                    else
                        Record(type, body, outputs, displays);
                }
            }
            catch (IOException error)
            {
                failure = error.Message;
            }
            if (failure is null)
                continue;
            outputs.Add(
                new JsonObject
                {
                    ["ename"] = "Error",
                    ["evalue"] = failure,
                    ["output_type"] = "error",
                    ["traceback"] = new JsonArray(failure),
                }
            );
            return $"{notebook.Path}, code cell {count}: {failure}";
        }
        return null;
    }

    private static void Record(string type, JsonNode body, JsonArray outputs, Dictionary<string, JsonObject> displays)
    {
        var id = NotebookFile.Text(body["valueId"]);
        switch (type)
        {
            case "StandardOutputValueProduced" or "StandardErrorValueProduced":
                Write(
                    outputs,
                    type == "StandardOutputValueProduced" ? "stdout" : "stderr",
                    NotebookFile.Text(Data(body)["text/plain"])
                );
                break;
            case "ErrorProduced":
                Write(outputs, "stderr", NotebookFile.Text(body["message"]));
                break;
            case "DisplayedValueUpdated" when displays.TryGetValue(id, out var shown):
                shown["data"] = Data(body);
                break;
            case "DisplayedValueProduced" or "ReturnValueProduced" when Data(body) is { Count: > 0 } data:
                outputs.Add(
                    displays[id] = new JsonObject
                    {
                        ["data"] = data,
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

    private static JsonObject Data(JsonNode body)
    {
        var data = new JsonObject();
        foreach (var format in body["formattedValues"]?.AsArray() ?? [])
            if (
                format?["suppressDisplay"]?.GetValue<bool>() != true
                && NotebookFile.Text(format?["value"]) is { Length: > 0 } value
            )
                data[(string)format!["mimeType"]!] = value;
        return data;
    }
}
