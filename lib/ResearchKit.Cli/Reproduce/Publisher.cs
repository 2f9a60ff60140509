using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>
/// Makes an executed notebook fit to commit: small, readable on GitHub, and silent about the machine it ran on.
/// </summary>
internal static partial class Publisher
{
    public static string ForCommit(NotebookFile executed, Checkout checkout)
    {
        var notebook = executed.Copy();
        foreach (var cell in notebook.CodeCells)
            cell["outputs"]!
                .AsArray()
                .RemoveAll(output => RestoreLog().IsMatch(NotebookFile.Text(output?["data"]?["text/html"])));
        foreach (var output in notebook.Outputs)
        {
            if (output["text"] is { } text)
                output["text"] = Lines(WithoutPaths(NotebookFile.Text(text), checkout));
            if (output["data"] is not JsonObject data)
                continue;
            if (ChartOutput.IsChart(NotebookFile.Text(data["text/html"])))
            {
                if (!data.ContainsKey("image/png"))
                    throw new IOException(
                        $"{notebook.Path} was not published: a chart has no picture. See `researchkit doctor`."
                    );
                // GitHub prefers HTML to a picture, and then runs none of its scripts.
                data.Remove("text/html");
                output["metadata"] = new JsonObject { ["image/png"] = new JsonObject { ["width"] = HouseStyle.Width } };
            }
            foreach (var type in data.Select(format => format.Key).Where(type => type != "image/png").ToArray())
                data[type] = Lines(WithoutPaths(NotebookFile.Text(data[type]), checkout));
        }
        return notebook.ToJson();
    }

    private static string WithoutPaths(string text, Checkout checkout)
    {
        (string Folder, string Name)[] places =
        [
            (checkout.Root, "."),
            (Environment.GetEnvironmentVariable("RESEARCHKIT_DATA") ?? "", "RESEARCHKIT_DATA"),
            (Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "~"),
        ];
        foreach (
            var (folder, name) in places.Where(place => place.Folder.Length > 1 && Path.IsPathRooted(place.Folder))
        )
            text = Regex.Replace(
                text,
                $@"(?<![\w<]){Regex.Escape(Path.TrimEndingDirectorySeparator(folder))}(?![\w-])",
                name
            );
        return text;
    }

    private static JsonArray Lines(string text) =>
        [.. LineStart().Split(text).Where(line => line.Length > 0).Select(line => (JsonNode)line)];

    [GeneratedRegex("(?<=\n)")]
    private static partial Regex LineStart();

    // `#r "nuget: …"` reports the feeds it asked.
    [GeneratedRegex("<strong>(Restore sources|Install(ed|ing) Packages)</strong>")]
    private static partial Regex RestoreLog();
}
