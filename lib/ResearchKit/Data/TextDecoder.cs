using System.IO.Compression;
using System.Text;

namespace ResearchKit;

/// <summary>Turns a file's bytes into text, going by what the bytes declare and never by the file's name.</summary>
internal static class TextDecoder
{
    public static string Decode(Stream stream, string source)
    {
        var bytes = ReadAll(stream);
        if (bytes is [0x1F, 0x8B, ..]) bytes = Unzip(bytes, source);

        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        var bad = text.AsSpan().IndexOfAny('\uFFFD', '\0');
        if (bad < 0) return text;
        var line = text[..bad].ReplaceLineEndings("\n").AsSpan().Count('\n') + 1;
        throw new InvalidDataException($"{source}, line {line}: this is not UTF-8 text. Save the file as CSV in UTF-8.");
    }

    private static byte[] Unzip(byte[] zipped, string source)
    {
        var damaged = $"{source}: the gzip data is damaged or cut short. Fetch or compress the file again.";
        try
        {
            using var gzip = new GZipStream(new MemoryStream(zipped), CompressionMode.Decompress);
            var bytes = ReadAll(gzip);
            // GZipStream takes a truncated file for a whole one. A whole one ends with the size of its last member.
            if (zipped.Length >= 18 && BitConverter.ToUInt32(zipped, zipped.Length - 4) <= bytes.Length) return bytes;
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException(damaged, error);
        }
        throw new InvalidDataException(damaged);
    }

    private static byte[] ReadAll(Stream stream)
    {
        using var buffer = new MemoryStream();
        stream.CopyTo(buffer);
        return buffer.ToArray();
    }
}
