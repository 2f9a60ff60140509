using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>
/// The text of an SMPS file without its comments, which may hold any bytes. Every line keeps its number.
/// </summary>
internal static partial class SmpsText
{
    public static string Read(string path)
    {
        using var file = FileContent.Open(path);
        var bytes = FileContent.Read(file, path).ToArray();

        // Latin-1 maps bytes to characters and back, so comments go before the decoder can object to them. In UTF-16
        // they can be found only afterwards.
        if (bytes is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..]))
            bytes = Encoding.Latin1.GetBytes(Comment().Replace(Encoding.Latin1.GetString(bytes), " "));
        return Comment().Replace(TextDecoder.Decode(new MemoryStream(bytes), path), " ");
    }

    [GeneratedRegex(
        """
            \*(?<=(^|^\xEF\xBB\xBF|[\r\n])\*)[^\r\n]*      # a star in the first column, after any byte-order mark
            | \*(?<=(^|[\r\n])[ \t]+\*)(?=[\s*])[^\r\n]*   # an indented star that begins no name
            | \$(?<=\S[ \t]+\S+[ \t]+\$)[^\r\n]*           # a dollar that begins the third or a later field
            | (?<=[\r\n](?i:ENDD?ATA))[^!-~][\s\S]*        # whatever follows the end
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Comment();
}
