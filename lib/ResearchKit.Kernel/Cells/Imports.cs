using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Documents;
using Microsoft.DotNet.Interactive.Events;
using DocumentKernel = Microsoft.DotNet.Interactive.Documents.KernelInfo;

namespace ResearchKit.Jupyter;

/// <summary>
/// <c>#!import FILE</c>. .NET Interactive's own goes on after a cell of the file has thrown, and reports success. This
/// one stops there, and fails the importing cell.
/// </summary>
internal static class Imports
{
    private const string Markdown = "markdown";

    public static void AddDirective(CompositeKernel root)
    {
        var directive = new KernelActionDirective("#!import")
        {
            Description = "Runs the cells of a notebook, or a file of C#.",
            Parameters =
            {
                new KernelDirectiveParameter("--file") { AllowImplicitName = true, Required = true },
            },
        };
        root.AddDirective<ImportDocument>(directive, (command, context) => RunAsync(root, command.FilePath, context));
    }

    public static async Task RunAsync(CompositeKernel root, string path, KernelInvocationContext context)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            context.Fail(context.Command, message: $"There is no file to import at {file.FullName}.");
            return;
        }

        KernelInfoCollection languages = [new DocumentKernel(Markdown, "Markdown")];
        foreach (var kernel in root.ChildKernels)
            languages.Add(new DocumentKernel(kernel.Name, kernel.KernelInfo.LanguageName, kernel.KernelInfo.Aliases));
        languages.DefaultKernelName = root.DefaultKernelName;

        var document = await InteractiveDocument.LoadAsync(file, languages);
        foreach (var cell in document.Elements.TakeWhile(_ => !context.IsComplete))
        {
            if (cell.KernelName == Markdown)
            {
                context.DisplayAs(cell.Contents, "text/markdown");
                continue;
            }
            var result = await root.SendAsync(new SubmitCode(cell.Contents, cell.KernelName));
            if (result.Events.OfType<CommandFailed>().LastOrDefault() is { } failure)
                context.Fail(context.Command, failure.Exception, failure.Message);
        }
    }
}
