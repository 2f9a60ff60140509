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
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";

    public static void Register() => _ = Registration.Value;

    public static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath)
    {
        var (highs, scip) =
            OperatingSystem.IsWindows() ? ("highs.dll", "libscip.dll")
            : OperatingSystem.IsMacOS() ? ("libhighs.1.dylib", "libscip.10.0.dylib")
            : ("libhighs.so.1", "libscip.so.10.0");
        if (name is not (Highs or Scip))
            return 0;
        var file = name == Highs ? highs : scip;

        // A notebook that references the assembly by path has no deps.json to lead to the natives.
        var folder = Path.GetDirectoryName(assembly.Location) ?? AppContext.BaseDirectory;
        if (
            NativeLibrary.TryLoad(Path.Combine(folder, "runtimes", Platform, "native", file), out var handle)
            || NativeLibrary.TryLoad(file, assembly, searchPath, out handle)
        )
        {
            return handle;
        }

        throw new DllNotFoundException(
            $"{file} could not be loaded for {Platform}. "
                + $"It comes with the package Google.OrTools.runtime.{Platform}: restore and build again."
        );
    }
}
