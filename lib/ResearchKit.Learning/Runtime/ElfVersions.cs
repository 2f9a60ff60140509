using System.Buffers.Binary;
using System.Text;

namespace ResearchKit.Learning;

/// <summary>
/// Edits the symbol versions that a 64-bit little-endian ELF library requires (its <c>.gnu.version_r</c> section).
/// </summary>
internal static class ElfVersions
{
    private const uint VersionNeedsSection = 0x6ffffffe;
    private const byte WeakFlag = 2;

    /// <summary>A copy of the library that loads even where the version is missing.</summary>
    public static byte[] Weakened(byte[] library, string version)
    {
        int Half(int at) => BinaryPrimitives.ReadUInt16LittleEndian(library.AsSpan(at));
        int Word(int at) => BinaryPrimitives.ReadInt32LittleEndian(library.AsSpan(at));
        int Section(int index) => Word(0x28) + (index * Half(0x3A));

        var wanted = Encoding.ASCII.GetBytes(version + '\0');
        foreach (
            var section in Enumerable
                .Range(0, Half(0x3C))
                .Select(Section)
                .Where(section => Word(section + 4) == VersionNeedsSection)
        )
        {
            var names = Word(Section(Word(section + 0x28)) + 0x18);
            for (
                int need = Word(section + 0x18), needsLeft = Word(section + 0x2C);
                needsLeft > 0;
                need += Word(need + 12), needsLeft--
            )
            {
                for (
                    int entry = need + Word(need + 8), entriesLeft = Half(need + 2);
                    entriesLeft > 0;
                    entry += Word(entry + 12), entriesLeft--
                )
                {
                    if (!library.AsSpan(names + Word(entry + 8)).StartsWith(wanted))
                        continue;
                    byte[] copy = [.. library];
                    copy[entry + 4] |= WeakFlag;
                    return copy;
                }
            }
        }

        throw new DllNotFoundException(
            $"TorchSharp's library fails for want of {version}, but does not list it. Install a newer libstdc++."
        );
    }
}
