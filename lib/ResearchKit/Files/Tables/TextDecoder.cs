using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace ResearchKit;

/// <summary>
/// Turns a file's bytes into text, going by the bytes and never by the file's name or the system's locale.
/// </summary>
internal static class TextDecoder
{
    private const string Remedy =
        "Save the file as text in UTF-8, or name a table's encoding (TableOptions.Encoding, --encoding).";

    // UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static string Decode(Stream stream, string source) =>
        Encoding.UTF8.GetString(ToUtf8(FileContent.Read(stream, source), source).Text);

    /// <summary>The text in valid UTF-8 without a byte-order mark, and in words the encoding that it had.</summary>
    public static (ArraySegment<byte> Text, string Encoding) ToUtf8(
        ArraySegment<byte> bytes,
        string source,
        string? named = null
    )
    {
        var (encoding, reason, isValidated) =
            Array.Find(Marked, each => bytes.AsSpan().StartsWith(each.Preamble)) is { } marked
                ? (marked, " with a byte-order mark", false)
            : named is not null ? (Named(named)!, "", false)
            : Detect(bytes, source);
        if (bytes.AsSpan().StartsWith(encoding.Preamble))
            bytes = bytes[encoding.Preamble.Length..];

        var isUtf8 = encoding.CodePage == Encoding.UTF8.CodePage;
        var text = isUtf8 ? bytes : Transcode(bytes, encoding, source);
        var bad =
            !isUtf8 ? text.AsSpan().IndexOf("\uFFFD"u8)
            : isValidated || Utf8.IsValid(text) ? -1
            : FirstInvalid(text);
        if (bad >= 0)
            throw Error(text, bad, source, $"this is not {encoding.WebName} text. {Remedy}");

        // DOS programs end a file with Ctrl-Z, and some exports fill the last block with zeros.
        text = text[..text.AsSpan().TrimEnd("\0\x1A"u8).Length];
        return text.AsSpan().IndexOf((byte)0) is >= 0 and var zero
            ? throw Binary(text, zero, source)
            : (text, encoding.WebName + reason);
    }

    /// <summary>
    /// The encoding with this name or code page, if there is one. What it cannot decode becomes U+FFFD.
    /// </summary>
    public static Encoding? Named(string name)
    {
        var isNumber =
            int.TryParse(
                name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name,
                CultureInfo.InvariantCulture,
                out var page
            )
            && page > 0;
        try
        {
            var provider = CodePagesEncodingProvider.Instance;
            var encoding = (Encoding)
                (
                    isNumber
                        ? provider.GetEncoding(page) ?? Encoding.GetEncoding(page)
                        : provider.GetEncoding(name) ?? Encoding.GetEncoding(name)
                ).Clone();
            encoding.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
            return encoding;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static (Encoding, string Reason, bool IsValidated) Detect(ReadOnlySpan<byte> bytes, string source)
    {
        // Digits and separators in UTF-16 have a zero in every other byte.
        var (even, odd, pairs) = (0, 0, Math.Min(bytes.Length / 2, 2048));
        for (var i = 0; i < pairs; i++)
            (even, odd) = (even + (bytes[2 * i] == 0 ? 1 : 0), odd + (bytes[(2 * i) + 1] == 0 ? 1 : 0));
        if (2 * Math.Abs(even - odd) > pairs)
            return (odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode, "", false);
        if (Utf8.IsValid(bytes))
            return (Encoding.UTF8, "", true);
        if (bytes.TrimEnd((byte)0).IndexOf((byte)0) is >= 0 and var zero)
            throw Binary(bytes, zero, source);
        return IsWestern(bytes)
            ? (Named("windows-1252")!, " (assumed, since the file is not UTF-8)", false)
            : throw Error(
                bytes,
                FirstInvalid(bytes),
                source,
                $"this is neither UTF-8 nor Western European text. {Remedy}"
            );
    }

    // Read as Windows-1252, other code pages show long runs of accents, bytes that it hardly uses, or signs such as ³
    // and £ inside words.
    private static bool IsWestern(ReadOnlySpan<byte> bytes)
    {
        for (var at = 0; bytes[at..].IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var skip; at++)
        {
            at += skip;
            var isBeforeLetter =
                at + 1 < bytes.Length && (char.IsAsciiLetterLower((char)bytes[at + 1]) || bytes[at + 1] >= 0xC0);
            if (
                bytes[at..]
                    is [0x81 or 0x83 or 0x8D or 0x8F or 0x90 or 0x9D, ..]
                        or [>= 0xC0, >= 0xC0, >= 0xC0, ..]
                        or [>= 0x80, >= 0x80, >= 0x80, >= 0x80, ..]
                || (isBeforeLetter && bytes[at] is 0xA3 or 0xA5 or 0xAF or 0xB3 or 0xB9 or 0xBC or 0xBE)
                || Rune.DecodeFromUtf8(bytes[at..], out _, out _) == OperationStatus.Done
            )
            {
                return false;
            }
        }

        return true;
    }

    private static ArraySegment<byte> Transcode(ArraySegment<byte> bytes, Encoding encoding, string source)
    {
        Stream FromStart() =>
            Encoding.CreateTranscodingStream(
                new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count),
                encoding,
                Encoding.UTF8
            );
        using Stream measured = FromStart(),
            kept = FromStart();
        var (size, block) = (0, new byte[1 << 16]);
        while (measured.Read(block) is > 0 and var count)
            if ((size += count) > FileContent.MostBytes)
                throw FileContent.TooLarge(
                    source,
                    $"has more than {FileContent.Megabytes(FileContent.MostBytes)} in UTF-8"
                );
        return FileContent.Take(kept, size);
    }

    private static int FirstInvalid(ReadOnlySpan<byte> bytes)
    {
        var at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out var size) == OperationStatus.Done)
            at += size;
        return at;
    }

    private static InvalidDataException Binary(ReadOnlySpan<byte> text, int at, string source) =>
        Error(
            text,
            at,
            source,
            "there is a zero byte, so this is not plain text. Save it as text; a table may also be xlsx."
        );

    private static InvalidDataException Error(ReadOnlySpan<byte> text, int at, string source, string problem) =>
        new(
            $"{source}, line {DelimitedText.LineEnds(text[..at]) + 1}, byte "
                + $"{at - text[..at].LastIndexOfAny("\r\n"u8)}: {problem}"
        );
}
