using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ResearchKit.Learning;

/// <summary>
/// Finds and opens libtorch and TorchSharp's shim around it, without touching any type of TorchSharp.
/// </summary>
internal static class TorchLibraries
{
    // The shim names this version of libstdc++ for one symbol that it never calls. Debian 12 ends at 3.4.30.
    private const string NeedlessVersion = "GLIBCXX_3.4.32";

    private static readonly string Platform =
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-"
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    /// <summary>Returns the shim's handle.</summary>
    public static nint Load(Assembly torchSharp)
    {
        // After `#r "nuget: …"` only the kernel knows where libtorch is, and it answers a load on an assembly's behalf.
        if (Find("torch", torchSharp) is { } torch)
            NativeLibrary.Load(torch);
        else if (!NativeLibrary.TryLoad(FileName("torch"), torchSharp, searchPath: null, out _))
            throw Missing("torch");
        var shim = Find("LibTorchSharp", torchSharp) ?? throw Missing("LibTorchSharp");
        try
        {
            return NativeLibrary.Load(shim);
        }
        catch (DllNotFoundException error) when (error.Message.Contains(NeedlessVersion, StringComparison.Ordinal))
        {
            return LoadCopy(ElfVersions.Weakened(File.ReadAllBytes(shim), NeedlessVersion), Path.GetFileName(shim));
        }
    }

    private static string FileName(string name) =>
        OperatingSystem.IsWindows() ? $"{name}.dll"
        : OperatingSystem.IsMacOS() ? $"lib{name}.dylib"
        : $"lib{name}.so";

    private static DllNotFoundException Missing(string name) =>
        new(
            $"{FileName(name)} was not found for {Platform}. "
                + $"It comes with the packages TorchSharp and libtorch-cpu-{Platform}: restore and build again."
        );

    /// <summary>
    /// Looks beside TorchSharp's assembly, where the host probes, and in the package that the assembly may still lie
    /// in.
    /// </summary>
    private static string? Find(string name, Assembly torchSharp)
    {
        var own = Path.GetDirectoryName(torchSharp.Location) is { Length: > 0 } folder
            ? folder
            : AppContext.BaseDirectory;
        var natives = Path.Combine("runtimes", Platform, "native");
        string[] probed = (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string)?.Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        ) ?? [];
        string[] package =
            Path.GetFileName(Path.GetDirectoryName(own)) == "lib" ? [Path.Combine(own, "..", "..", natives)] : [];
        string[] folders = [Path.Combine(own, natives), own, .. probed, .. package];
        return folders.Select(each => Path.Combine(each, FileName(name))).FirstOrDefault(File.Exists);
    }

    /// <summary>
    /// Loads the bytes from the user's cache, or from a private temporary folder if the cache cannot hold them.
    /// </summary>
    private static nint LoadCopy(byte[] library, string file)
    {
        try
        {
            var path = Path.Combine(
                UserCache.Folder,
                "torch",
                Convert.ToHexStringLower(SHA256.HashData(library))[..16],
                file
            );
            if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(library))
                AtomicFile.Write(path, library);
            return NativeLibrary.Load(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var folder = Directory.CreateTempSubdirectory("researchkit-");
            try
            {
                File.WriteAllBytes(Path.Combine(folder.FullName, file), library);
                return NativeLibrary.Load(Path.Combine(folder.FullName, file));
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }
}
