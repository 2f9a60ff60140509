using System.Security.Cryptography;
using System.Text;

namespace ResearchKit.Jupyter;

/// <summary>A short name for everything that a build of the library depends on.</summary>
internal static class SourceHash
{
    private static readonly string[] OtherFolders = ["bin", "obj", "ResearchKit.Cli", "ResearchKit.Kernel"];

    public static string Of(string root)
    {
        string[] files =
        [
            .. Under(Path.Combine(root, "lib")),
            .. Under(Path.Combine(root, "datasets")),
            .. Directory.GetFiles(root, "*.props"),
        ];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(Path.GetRelativePath(root, file)));
            hash.AppendData(File.ReadAllBytes(file));
        }

        // This variable selects the CUDA build of Torch.
        hash.AppendData(Encoding.UTF8.GetBytes(Environment.GetEnvironmentVariable("Cuda") ?? ""));
        return Convert.ToHexString(hash.GetHashAndReset(), 0, 8);
    }

    private static IEnumerable<string> Under(string folder)
    {
        var children = Directory.GetDirectories(folder).Where(child => !OtherFolders.Contains(Path.GetFileName(child)));
        return Directory.GetFiles(folder).Concat(children.SelectMany(Under));
    }
}
