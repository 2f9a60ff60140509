using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ResearchKit.Learning;

/// <summary>Finds and opens libtorch and TorchSharp's shim around it, without touching any type of TorchSharp.</summary>
internal static class TorchLibraries
{
    // The shim names this version of libstdc++ for one symbol that it never calls. Debian 12 ends at 3.4.30.
    private const string NeedlessVersion = "GLIBCXX_3.4.32";

    /// <summary>Returns the shim's handle.</summary>
    public static nint Load()
    {
        NativeLibrary.Load(Find("torch"));
        var shim = Find("LibTorchSharp");
        try
        {
            return NativeLibrary.Load(shim);
        }
        catch (DllNotFoundException error) when (error.Message.Contains(NeedlessVersion, StringComparison.Ordinal))
        {
            return LoadCopy(ElfVersions.Weakened(File.ReadAllBytes(shim), NeedlessVersion), Path.GetFileName(shim));
        }
    }

    private static string Find(string name)
    {
        var (system, file) = OperatingSystem.IsWindows() ? ("win", $"{name}.dll") : OperatingSystem.IsMacOS() ? ("osx", $"lib{name}.dylib") : ("linux", $"lib{name}.so");
        var platform = $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        var own = Path.GetDirectoryName(typeof(TorchLibraries).Assembly.Location) is { Length: > 0 } folder ? folder : AppContext.BaseDirectory;
        string[] probed = (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        string[] folders = [Path.Combine(own, "runtimes", platform, "native"), own, .. probed];
        return folders.Select(each => Path.Combine(each, file)).FirstOrDefault(File.Exists)
            ?? throw new DllNotFoundException($"{file} was not found for {platform}. It comes with the packages TorchSharp and libtorch-cpu-{platform}: restore and build again.");
    }

    /// <summary>Loads the bytes from the user's cache, or from a private temporary folder if the cache cannot hold them.</summary>
    private static nint LoadCopy(byte[] library, string file)
    {
        try
        {
            var path = Path.Combine(UserCache.Folder, "torch", Convert.ToHexStringLower(SHA256.HashData(library))[..16], file);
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
