using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace ResearchKit.Jupyter;

/// <summary><c>#r "nuget: …"</c> and <c>#i</c>, with the kernel extensions that a package brings.</summary>
internal static class Packages
{
    public static void AddDirectives(CompositeKernel root, CSharpKernel csharp)
    {
        Queue<ResolvedPackageReference> added = [];
        csharp.UseNugetDirective(
            (_, packages) =>
            {
                csharp.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));
                foreach (var package in packages)
                    added.Enqueue(package);
                return Task.CompletedTask;
            }
        );

        // An extension may submit code, which has to wait until the restore is over.
        root.AddMiddleware(
            async (command, context, next) =>
            {
                await next(command, context);
                while (added.TryDequeue(out var package))
                    await LoadExtensionsAsync(root, package, context);
            }
        );
    }

    private static async Task LoadExtensionsAsync(
        CompositeKernel root,
        ResolvedPackageReference package,
        KernelInvocationContext context
    )
    {
        var folder = Path.Combine(package.PackageRoot, "interactive-extensions", "dotnet");
        if (!Directory.Exists(folder))
            return;

        var extensionTypes = Directory
            .GetFiles(folder, "*.dll")
            .Select(AssemblyLoadContext.Default.LoadFromAssemblyPath)
            .SelectMany(assembly => assembly.ExportedTypes)
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IKernelExtension)));
        foreach (var type in extensionTypes)
        {
            var extension = (IKernelExtension)Activator.CreateInstance(type)!;
            await extension.OnLoadAsync(root);
            context.Publish(new KernelExtensionLoaded(extension, context.Command));
        }

        var script = Path.Combine(folder, "extension.dib");
        if (File.Exists(script))
            await Imports.RunAsync(root, script, context);
    }
}
