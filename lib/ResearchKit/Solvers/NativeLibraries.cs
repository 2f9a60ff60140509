using System.Reflection;
using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>
/// Finds the solver libraries that the OR-Tools runtime package ships, under each system's file name.
/// </summary>
internal static class NativeLibraries
{
    public const string Highs = "highs";
    public const string Scip = "scip";

    private static readonly Lazy<bool> Registration = new(() =>
    {
        NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);
        return true;
    });

    /// <summary>This machine's folder under a package's runtimes/.</summary>
    public static string Platform =>
        $"{SystemName}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";

    private static string SystemName => ForThisSystem(windows: "win", macOS: "osx", linux: "linux");

    public static string ForThisSystem(string windows, string macOS, string linux)
    {
        if (OperatingSystem.IsWindows())
            return windows;
        return OperatingSystem.IsMacOS() ? macOS : linux;
    }

    public static void Register() => _ = Registration.Value;

    public static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath)
    {
        var file = name switch
        {
            Highs => ForThisSystem("highs.dll", "libhighs.1.dylib", "libhighs.so.1"),
            Scip => ForThisSystem("libscip.dll", "libscip.10.0.dylib", "libscip.so.10.0"),
            _ => null,
        };
        if (file is null)
            return 0;

        // A notebook that references the assembly by path has no deps.json to lead to the natives.
        var folder = Path.GetDirectoryName(assembly.Location) ?? AppContext.BaseDirectory;
        if (NativeLibrary.TryLoad(Path.Combine(folder, "runtimes", Platform, "native", file), out var handle))
            return handle;
        if (NativeLibrary.TryLoad(file, assembly, searchPath, out handle))
            return handle;

        throw new DllNotFoundException(
            $"{file} could not be loaded for {Platform}. "
                + $"It comes with the package Google.OrTools.runtime.{Platform}: restore and build again."
        );
    }
}
