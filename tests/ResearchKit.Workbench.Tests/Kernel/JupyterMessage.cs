using System.Text.Json.Nodes;

namespace ResearchKit.Workbench.Tests;

/// <summary>A message from the kernel, with the id of the request that caused it.</summary>
internal sealed record JupyterMessage(string Type, string Parent, JsonNode Content)
{
    /// <summary>What an output shows.</summary>
    public string Text =>
        (string)(Content["text"] ?? Content["data"]?["text/html"] ?? Content["data"]?["text/plain"]) ?? "";
}
