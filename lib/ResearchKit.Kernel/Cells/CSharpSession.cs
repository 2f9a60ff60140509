using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace ResearchKit.Jupyter;

/// <summary>.NET Interactive's C# kernel, which holds the variables, with packages and imports.</summary>
internal sealed class CSharpSession(CompositeKernel root, CSharpKernel csharp)
{
    /// <summary>Tells <c>environment/setup.dib</c> where this program is, so that it need not be built.</summary>
    private const string ProgramKey = "ResearchKit.KernelProgram";

    public static async Task<CSharpSession> StartAsync()
    {
        AppContext.SetData(ProgramKey, typeof(CSharpSession).Assembly.Location);
        Formatter.DefaultMimeType = HtmlFormatter.MimeType;
        Formatter.SetPreferredMimeTypesFor(typeof(string), PlainTextFormatter.MimeType);

        var csharp = new CSharpKernel().UseWho();
        var root = new CompositeKernel { { csharp, ["c#", "C#"] }, new HtmlKernel() };
        root.DefaultKernelName = csharp.Name;
        Packages.AddDirectives(root, csharp);
        Imports.AddDirective(root);

        // This gives cells `display` and `HTML`, and warms the compiler up before the first of them.
        await root.SendAsync(new SubmitCode($"using static {typeof(Kernel).FullName};"));
        return new CSharpSession(root, csharp);
    }

    /// <summary>Runs a cell, shows its outputs as they come, and returns its failure if it has one.</summary>
    public async Task<CommandFailed?> RunAsync(string code, Action<KernelEvent> show)
    {
        using var subscription = root.KernelEvents.Subscribe(show);
        return await AskAsync<CommandFailed>(new SubmitCode(code));
    }

    /// <summary>Sends a command, and returns its last event of the type wanted, or null.</summary>
    public async Task<TEvent?> AskAsync<TEvent>(KernelCommand command)
        where TEvent : KernelEvent
    {
        var result = await root.SendAsync(command);
        return result.Events.OfType<TEvent>().LastOrDefault();
    }

    /// <summary>What the names in <paramref name="code"/> would mean in the next cell. Nothing is run.</summary>
    public SemanticModel Analyse(string code)
    {
        var compilation = csharp.ScriptState.Script.ContinueWith(code).GetCompilation();
        return compilation.GetSemanticModel(compilation.SyntaxTrees.Last());
    }
}
