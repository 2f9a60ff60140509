using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace ResearchKit.Jupyter;

/// <summary>Tab: the names that fit at the cursor and start with what has been typed.</summary>
internal static class Completion
{
    public static async Task<JsonObject> ReplyAsync(CSharpSession session, Cursor cursor)
    {
        var start = cursor.StartOfName();
        var typed = cursor.Code[start.Index..cursor.Index];
        var offer = await session.AskAsync<CompletionsProduced>(
            new RequestCompletions(cursor.Code, cursor.LinePosition)
        );

        // An item's filter text is its bare name. Its insert text is a snippet, which Jupyter would insert as it is.
        var offered = (offer?.Completions ?? []).DistinctBy(item => item.FilterText).ToArray();
        var matches = Starting(StringComparison.Ordinal);
        if (matches.Length == 0)
            matches = Starting(StringComparison.OrdinalIgnoreCase);

        var (from, to) = (start.CodePoints, cursor.CodePoints);
        var kinds = matches.Select(item => new
        {
            start = from,
            end = to,
            text = item.FilterText,
            type = Kind(item),
        });
        return new JsonObject
        {
            ["status"] = "ok",
            ["matches"] = new JsonArray([.. matches.Select(item => item.FilterText)]),
            ["cursor_start"] = from,
            ["cursor_end"] = to,
            ["metadata"] = new JsonObject { ["_jupyter_types_experimental"] = JsonSerializer.SerializeToNode(kinds) },
        };

        CompletionItem[] Starting(StringComparison comparison) =>
            Array.FindAll(offered, item => item.FilterText.StartsWith(typed, comparison));
    }

    private static string Kind(CompletionItem item) =>
        item.Kind == "ExtensionMethod" ? "method" : item.Kind?.ToLowerInvariant() ?? "";
}
