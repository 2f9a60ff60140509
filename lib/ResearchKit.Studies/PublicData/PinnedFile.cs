using System.IO.Compression;
using System.Security.Cryptography;

namespace ResearchKit.Studies;

/// <summary>A file of a public dataset, with the size and SHA-256 of its uncompressed content.</summary>
internal sealed record PinnedFile(string Path, long Bytes, string Sha256)
{
    public bool Matches(byte[] content) =>
        content.Length == Bytes && Convert.ToHexStringLower(SHA256.HashData(content)) == Sha256;
}
