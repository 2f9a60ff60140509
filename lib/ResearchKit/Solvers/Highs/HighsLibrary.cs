using System.Reflection;
using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>A HiGHS library that the user names in place of the shipped one.</summary>
internal static unsafe class HighsLibrary
{
    public const string Variable = "RESEARCHKIT_HIGHS";

    private static readonly Version Oldest = new(1, 12);

    // Where installations and release archives keep the library.
    private static readonly string[] Subfolders = ["", "lib", "lib64", "bin", Path.Combine("Library", "bin")];

    /// <summary>The library's names on this system, the shipped one's first.</summary>
    public static string[] FileNames { get; } =
    [
        NativeLibraries.ForThisSystem("highs.dll", "libhighs.1.dylib", "libhighs.so.1"),
        NativeLibraries.ForThisSystem("libhighs.dll", "libhighs.dylib", "libhighs.so"),
    ];

    /// <summary>The file that a value of <see cref="Variable"/> stands for; null if it is unset or blank.</summary>
    /// <exception cref="DllNotFoundException">It is neither a file nor a folder that holds the library.</exception>
    public static string? Choose(string? setting, Func<string, bool> isFile)
    {
        // Windows keeps the quotes of `set NAME="…"`.
        if (setting?.Trim().Trim('"') is not { Length: > 0 } path)
            return null;
        var inFolder = Subfolders.SelectMany(_ => FileNames, (folder, name) => Path.Combine(path, folder, name));
        return inFolder.Prepend(path).FirstOrDefault(isFile)
            ?? throw Refusal(path, $"is neither a file nor a folder that holds {FileNames[0]}");
    }

    /// <exception cref="DllNotFoundException">The file is not a HiGHS that the binding can call.</exception>
    public static nint Load(string file)
    {
        var library = Open(file);
        if (DefectOf(library) is not { } defect)
            return library;
        NativeLibrary.Free(library);
        throw Refusal(file, defect);
    }

    /// <summary>Why a version is refused; null if it is not.</summary>
    public static string? DefectOf(Version version) =>
        version < Oldest ? $"is HiGHS {version}, older than {Oldest}" : null;

    /// <summary>What is known against a version that is accepted; null if nothing is.</summary>
    public static string? WarningAbout(string version) =>
        version.StartsWith("1.14.", StringComparison.Ordinal)
            ? $"The presolve of HiGHS 1.14 gives wrong optima. Point {Variable} to 1.15 or later, or unset it."
            : null;

    private static nint Open(string file)
    {
        try
        {
            return NativeLibrary.Load(Path.GetFullPath(file));
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The last line is the system loader's own reason.
            var reason = error.Message.Trim().Split('\n')[^1];
            throw Refusal(file, $"does not load ({reason})");
        }
    }

    private static string? DefectOf(nint library)
    {
        if (VersionOf(library) is not { } version)
            return $"is not HiGHS {Oldest} or later, since it does not tell its version";
        if (DefectOf(version) is { } defect)
            return defect;
        var missing = BoundFunctions().FirstOrDefault(name => !NativeLibrary.TryGetExport(library, name, out _));
        if (missing is not null)
            return $"lacks the function {missing}";
        return HasNarrowIntegers(library) ? null : "was not built with 32-bit integers";
    }

    private static Version? VersionOf(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, nameof(HighsNative.Highs_version), out var function))
            return null;
        var text = Marshal.PtrToStringUTF8(((delegate* unmanaged[Cdecl]<nint>)function)());
        return Version.TryParse(text, out var version) ? version : null;
    }

    private static bool HasNarrowIntegers(nint library) =>
        NativeLibrary.TryGetExport(library, "Highs_getSizeofHighsInt", out var function)
        && ((delegate* unmanaged[Cdecl]<nint, int>)function)(0) == sizeof(int);

    private static IEnumerable<string> BoundFunctions() =>
        typeof(HighsNative)
            .GetMethods()
            .Where(method => method.IsDefined(typeof(LibraryImportAttribute)))
            .Select(method => method.Name);

    private static DllNotFoundException Refusal(string path, string defect) =>
        new($"{Variable} leads to {path}, which {defect}. Correct it, or unset it to use the shipped HiGHS.");
}
