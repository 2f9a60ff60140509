using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.DotNet.Interactive;

namespace ResearchKit.Notebooks;

/// <summary>
/// The running cell's token. ResearchKit's kernel provides it; in the stock kernel it is made of Jupyter's interrupt, a
/// SIGINT.
/// </summary>
internal static class Interrupts
{
    private const string OwnKernelsToken = "ResearchKit.Interrupt";

    private static readonly ConditionalWeakTable<KernelInvocationContext, CancellationTokenSource> Cells = [];

    // Held so that it is never finalized.
    private static PosixSignalRegistration? registration;

    public static void Register()
    {
        if (!Environment.GetCommandLineArgs().Contains("jupyter"))
            return;
        DropKernelHandlers();
        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            foreach (var (_, source) in Cells)
                source.Cancel();
        });
    }

    public static CancellationToken CellToken() =>
        AppContext.GetData(OwnKernelsToken) as CancellationToken? ?? StockKernelsToken();

    // Editors that talk to the kernel directly cancel the cell's own token instead.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static CancellationToken StockKernelsToken() =>
        KernelInvocationContext.Current is { } cell
            ? Cells.GetValue(cell, _ => CancellationTokenSource.CreateLinkedTokenSource(cell.CancellationToken)).Token
            : CancellationToken.None;

    // The stock kernel ignores Jupyter's interrupt message, and its host shuts down on SIGINT, losing every variable.
    // The runtime calls all of a signal's handlers and has no public way to remove another's, hence the private field.
    private static void DropKernelHandlers()
    {
        const int Sigint = 2;
        var field = typeof(PosixSignalRegistration).GetField(
            "s_registrations",
            BindingFlags.NonPublic | BindingFlags.Static
        );
        if (field?.GetValue(null) is not IDictionary handlers)
            return;
        lock (handlers)
            handlers.Remove(Sigint);
    }
}
