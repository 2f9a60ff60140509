using System.Reflection;
using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>
/// Finds the solver libraries that the OR-Tools runtime package ships, under each system's file name, or the user's own
/// HiGHS.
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

    // One library serves the whole process. A failure is not remembered, so a notebook can mend it and try again.
    private static readonly Lazy<(nint Handle, string File)> LoadedHighs = new(
        LoadHighs,
        LazyThreadSafetyMode.PublicationOnly
    );

    /// <summary>The HiGHS library in use: its path, or only its name if the runtime found it.</summary>
    public static string HighsFile => LoadedHighs.Value.File;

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

    public static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath) =>
        name switch
        {
            Highs => LoadedHighs.Value.Handle,
            Scip => LoadShipped(ForThisSystem("libscip.dll", "libscip.10.0.dylib", "libscip.so.10.0")).Handle,
            _ => 0,
        };

    private static (nint Handle, string File) LoadHighs()
    {
        var setting = Environment.GetEnvironmentVariable(HighsLibrary.Variable);
        if (HighsLibrary.Choose(setting, File.Exists) is not { } file)
            return LoadShipped(HighsLibrary.FileNames[0]);
        return (HighsLibrary.Load(file), Path.GetFullPath(file));
    }

    private static (nint Handle, string File) LoadShipped(string file)
    {
        // A notebook that references the assembly by path has no deps.json to lead to the natives.
        var assembly = typeof(NativeLibraries).Assembly;
        var folder = Path.GetDirectoryName(assembly.Location) ?? AppContext.BaseDirectory;
        var path = Path.Combine(folder, "runtimes", Platform, "native", file);
        if (NativeLibrary.TryLoad(path, out var handle))
            return (handle, path);
        if (NativeLibrary.TryLoad(file, assembly, searchPath: null, out handle))
            return (handle, file);

        throw new DllNotFoundException(
            $"{file} could not be loaded for {Platform}. "
                + $"It comes with the package Google.OrTools.runtime.{Platform}: restore and build again."
        );
    }
}
