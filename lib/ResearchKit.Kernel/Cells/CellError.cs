using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive.Events;

namespace ResearchKit.Jupyter;

/// <summary>Why a cell failed: the message first, then its causes and the calls that led to it.</summary>
internal sealed partial record CellError(string Name, string Message, string[] Details)
{
    private const int MostCalls = 12;

    public static CellError Interrupted { get; } =
        new("Interrupted", "The cell was stopped. The variables of earlier cells are kept.", []);

    public static CellError Of(CommandFailed failure) =>
        failure.Exception is { } exception ? Of(exception) : new CellError("Error", failure.Message, []);

    public static CellError Of(Exception exception)
    {
        if (exception.InnerException is CompilationErrorException compilation)
        {
            var errors = compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            return new CellError("The cell does not compile", string.Join('\n', errors), []);
        }

        // Parallel loops and tasks wrap the exception that matters.
        if (exception is AggregateException { InnerException: { } first })
            return Of(first);

        List<string> details = [];
        for (var cause = exception.InnerException; cause is not null; cause = cause.InnerException)
            details.Add($"Caused by {cause.GetType().Name}: {cause.Message}");
        details.AddRange(Calls(exception));
        return new CellError(exception.GetType().Name, exception.Message, [.. details]);
    }

    /// <summary>The error as an output. Jupyter shows the traceback alone, and saves every field.</summary>
    public JsonObject ToOutput() =>
        new()
        {
            ["ename"] = Name,
            ["evalue"] = Message,
            ["traceback"] = new JsonArray([$"{Name}: {Message}", .. Details]),
        };

    /// <summary>The error as the answer to a request.</summary>
    public JsonObject ToReply()
    {
        var reply = ToOutput();
        reply["status"] = "error";
        return reply;
    }

    /// <summary>The innermost calls, without those by which the kernel runs a cell.</summary>
    private static IEnumerable<string> Calls(Exception exception) =>
        (exception.StackTrace ?? "")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !KernelCall().IsMatch(line))
            .Select(line => CellPrefix().Replace(line.TrimEnd(), ""))
            .Take(MostCalls);

    [GeneratedRegex(@"^---|<<Initialize>>| Microsoft\.(CodeAnalysis|DotNet\.Interactive)\.")]
    private static partial Regex KernelCall();

    [GeneratedRegex(@"Submission#\d+\.")]
    private static partial Regex CellPrefix();
}
