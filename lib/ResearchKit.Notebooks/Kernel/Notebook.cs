using System.Reflection;
using System.Runtime.Loader;

namespace ResearchKit.Notebooks;

/// <summary>The library's link to the .NET Interactive kernel.</summary>
public static class Notebook
{
    /// <summary>Cancelled when the user interrupts the running cell; never cancelled outside a notebook.</summary>
    public static CancellationToken Cancellation => IsActive ? Interrupts.CellToken() : CancellationToken.None;

    /// <summary>Whether the kernel's assemblies may be touched: other hosts do not have them.</summary>
    internal static bool IsActive { get; private set; }

    /// <summary>
    /// Registers the displays of charts and tables. The set-up cell calls it; a second call does nothing.
    /// </summary>
    public static void Setup()
    {
        if (IsActive)
            return;
        AssemblyLoadContext.Default.Resolving += OneCopy;
        Displays.Register();
        Interrupts.Register();
        IsActive = true;
    }

    // Two copies of an assembly have incompatible types.
    private static Assembly? OneCopy(AssemblyLoadContext kernel, AssemblyName wanted)
    {
        // Plotly.NET asks for a newer FSharp.Core than the stock kernel's, to which its own dependencies bind.
        if (wanted is { Name: "FSharp.Core", Version: not null })
            return kernel.LoadFromAssemblyName(new AssemblyName(wanted.Name));

        // A package's extension, such as Plotly.NET.Interactive, is loaded apart from the cells' assemblies.
        return Array.Find(AppDomain.CurrentDomain.GetAssemblies(), loaded => loaded.FullName == wanted.FullName);
    }
}
