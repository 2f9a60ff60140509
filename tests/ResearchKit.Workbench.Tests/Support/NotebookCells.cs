using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.Data.Analysis;
using ResearchKit.Learning;

namespace ResearchKit.Workbench.Tests;

/// <summary>Runs the cells in which a notebook states its model, in this process.</summary>
internal static class NotebookCells
{
    // What the kernel and the set-up cell open.
    private static readonly ScriptOptions Options = ScriptOptions
        .Default.AddReferences(
            typeof(TwoStageModel).Assembly,
            typeof(Vae).Assembly,
            typeof(TorchSharp.torch).Assembly,
            typeof(Charts).Assembly,
            typeof(Datasets).Assembly,
            typeof(DataFrame).Assembly
        )
        .AddImports(
            "System",
            "System.Collections.Generic",
            "System.Linq",
            "System.Text",
            "System.Threading.Tasks",
            "Microsoft.Data.Analysis",
            "ResearchKit",
            "ResearchKit.Learning",
            "ResearchKit.Notebooks",
            "ResearchKit.Studies"
        );

    /// <summary>The value of an expression, after the cells tagged <c>parameters</c> and <c>model</c>.</summary>
    public static async Task<T> EvaluateAsync<T>(string name, string expression, Profile profile = Profile.Quick)
    {
        var path = Path.Combine(Scratch.Repository.Root, "notebooks", name + ".ipynb");
        var cells = NotebookFile.Read(path, name).CodeCells.ToArray();
        var setUp = NotebookFile.Text(cells[0]["source"]).Split('\n').Where(line => !line.StartsWith('#'));
        var state = await CSharpScript.RunAsync(string.Join('\n', setUp), Options);
        foreach (var cell in cells)
        {
            var tags = cell["metadata"]?["tags"]?.AsArray().GetValues<string>() ?? [];
            var source = NotebookFile
                .Text(cell["source"])
                .Replace("var profile = Profile.Quick;", $"var profile = Profile.{profile};");
            if (tags.Any(tag => tag is "parameters" or "model"))
                state = await state.ContinueWithAsync(source);
        }

        return (await state.ContinueWithAsync<T>(expression)).ReturnValue;
    }
}
