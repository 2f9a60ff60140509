using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>
/// Runs variants of one notebook in one kernel, which spares each the start, the loading and the just-in-time
/// compilation. A variant declares all its variables anew, and they hide those of the variant before it.
/// </summary>
internal static class RepeatedRuns
{
    /// <summary>A variant's code cells from its parameters on, and the error if one broke.</summary>
    public sealed record Run(IReadOnlyList<JsonObject> Cells, string? Failure);

    /// <summary>
    /// Yields a run for each variant. The first <paramref name="setUpCount"/> code cells run once for each kernel,
    /// and a variant that breaks ends its kernel.
    /// </summary>
    public static async IAsyncEnumerable<Run> RunAsync(
        IReadOnlyList<NotebookFile> variants,
        int setUpCount,
        Checkout checkout,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var waiting = new Queue<NotebookFile>(variants);
        while (waiting.Count > 0)
        {
            var setUp = variants[0].CodeCells.Take(setUpCount).Select(Detached).Prepend(NoPictures());
            var bodies = waiting
                .Select(variant => variant.CodeCells.Skip(setUpCount).Select(Detached).ToArray())
                .ToArray();
            var cells = new JsonArray([.. setUp, .. bodies.SelectMany(body => body)]);
            var joined = variants[0] with { Json = new JsonObject { ["cells"] = cells } };
            var failure = await NotebookExecutor.ExecuteAsync(joined, checkout, cancellation);

            var lastStarted = joined.CodeCells.Count(cell => cell["execution_count"] is not null) - 1;
            foreach (var body in bodies)
            {
                waiting.Dequeue();
                if (failure is null || body[^1].GetElementIndex() < lastStarted)
                {
                    yield return new Run(body, null);
                    continue;
                }
                var number = lastStarted - body[0].GetElementIndex() + setUpCount + 1;
                var error = joined.Outputs.LastOrDefault(output => output["evalue"] is not null)?["evalue"];
                yield return new Run(body, $"code cell {number} breaks: {error ?? failure}");
                break;
            }
        }
    }

    private static JsonObject Detached(JsonObject cell) => cell.DeepClone().AsObject();

    private static JsonObject NoPictures() =>
        new()
        {
            ["cell_type"] = "code",
            ["source"] = $"System.AppContext.SetSwitch(\"{ChartHtml.NoPicturesSwitch}\", true);",
        };
}
