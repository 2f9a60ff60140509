using System.Security.Cryptography;
using System.Text;

namespace ResearchKit;

/// <summary>
/// Unrelated random streams from one seed. Those of <see cref="Random"/> for neighbouring seeds are correlated.
/// </summary>
internal static class Seeds
{
    public static int Derive(int seed, string purpose) =>
        BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{purpose} {seed}"))))
        & int.MaxValue;

    public static Random Stream(int seed, string purpose) => new(Derive(seed, purpose));
}
