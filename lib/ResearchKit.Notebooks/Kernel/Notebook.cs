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
        // Plotly.NET asks for a newer FSharp.Core than the kernel's, while its own dependencies bind to the kernel's.
        // Two copies have incompatible types, so all get the kernel's.
        AssemblyLoadContext.Default.Resolving += (kernel, wanted) =>
            wanted is { Name: "FSharp.Core", Version: not null }
                ? kernel.LoadFromAssemblyName(new AssemblyName(wanted.Name))
                : null;
        Displays.Register();
        Interrupts.Register();
        IsActive = true;
    }
}
