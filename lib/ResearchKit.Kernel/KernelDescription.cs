using System.Text.Json.Nodes;

namespace ResearchKit.Jupyter;

/// <summary>What the kernel says of itself. Jupyter saves the language's part in each notebook.</summary>
internal static class KernelDescription
{
    public static JsonObject Reply() =>
        new()
        {
            ["status"] = "ok",
            ["protocol_version"] = Message.ProtocolVersion,
            ["implementation"] = "researchkit",
            ["implementation_version"] = typeof(KernelDescription).Assembly.GetName().Version?.ToString(3),
            ["banner"] = "ResearchKit's C# kernel, on .NET Interactive",
            ["help_links"] = new JsonArray(),
            ["language_info"] = new JsonObject
            {
                ["name"] = "C#",
                ["version"] = "14.0",
                ["mimetype"] = "text/x-csharp",
                ["file_extension"] = ".cs",
                ["pygments_lexer"] = "csharp",
            },
        };
}
