using System.Buffers.Binary;
using System.IO.Compression;

namespace ResearchKit;

/// <summary>A file's bytes, unpacked if they are gzipped, within the limit of size.</summary>
internal static class FileContent
{
    public const int MostBytes = 1_000_000_000;

    private const int GzipFrameBytes = 18,
        BestDeflateRatio = 1032;

    private static ReadOnlySpan<byte> EndMark => "the end of the members"u8;

    /// <summary>Opens a file even while a spreadsheet program has it open.</summary>
    public static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return Directory.Exists(path)
            ? throw new IOException($"{path} is a folder. Name a file in it.")
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    public static ArraySegment<byte> Read(Stream stream, string source)
    {
        if (!stream.CanSeek)
            stream = Buffered(stream, source);
        var (start, length) = (stream.Position, stream.Length - stream.Position);
        if (length > MostBytes)
            throw TooLarge(source, $"has {Megabytes(length)}");

        Span<byte> magic = stackalloc byte[2];
        var isZipped = stream.ReadAtLeast(magic, 2, throwOnEndOfStream: false) == 2 && magic is [0x1F, 0x8B];
        stream.Position = start;
        return isZipped ? Unzip(stream, (int)length, source) : Take(stream, (int)length);
    }

    public static InvalidDataException TooLarge(string source, string size) =>
        new($"{source} {size}, and the limit is {Megabytes(MostBytes)}. Split it, or keep fewer rows or columns.");

    public static string Megabytes(double bytes) => FormattableString.Invariant($"{Math.Ceiling(bytes / 1e6):N0} MB");

    /// <summary>The stream's next bytes, up to so many.</summary>
    public static ArraySegment<byte> Take(Stream stream, int most)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(most);

        // Fresh pages can cost more than filling them, so another core claims them from the far end. The exchange
        // alters no byte.
        if (most > 1 << 24)
        {
            ThreadPool.QueueUserWorkItem(_ =>
            {
                for (var at = most - 1; at >= 0; at -= Environment.SystemPageSize)
                    Interlocked.CompareExchange(ref bytes[at], 0, 0);
            });
        }

        return new ArraySegment<byte>(
            bytes,
            0,
            most == 0 ? 0 : stream.ReadAtLeast(bytes, most, throwOnEndOfStream: false)
        );
    }

    // A gzip file ends with the size of its last member, modulo 2³². Most have one member, and are unpacked in one
    // pass.
    private static ArraySegment<byte> Unzip(Stream stream, int length, string source)
    {
        if (length < GzipFrameBytes)
            throw Damaged(source);
        var start = stream.Position;
        stream.Position = start + length - sizeof(uint);
        var declared = BinaryPrimitives.ReadUInt32LittleEndian(Take(stream, sizeof(uint)));
        if (declared > (long)BestDeflateRatio * length)
            throw Damaged(source);
        if (declared > MostBytes)
            throw TooLarge(source, $"is cut short or unpacks to at least {Megabytes(declared)}");

        ArraySegment<byte>? content;
        try
        {
            stream.Position = start;
            using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
            var bytes = Take(gzip, (int)declared);
            if (bytes.Count == declared && gzip.ReadByte() < 0)
                return bytes;
            stream.Position = start;
            content = UnzipMembers(stream);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(source, error);
        }

        return content is not { } all ? throw TooLarge(source, $"unpacks to more than {Megabytes(MostBytes)}")
            : all.AsSpan().EndsWith(EndMark) ? all[..^EndMark.Length]
            : throw Damaged(source);
    }

    // GZipStream takes a truncated file for a whole one, so a member is added, which only a whole file leads to.
    // The content is measured before any of it is kept; past the limit the result is null.
    private static ArraySegment<byte>? UnzipMembers(Stream stream)
    {
        using var zipped = new MemoryStream();
        stream.CopyTo(zipped);
        using (var last = new GZipStream(zipped, CompressionLevel.Fastest, leaveOpen: true))
            last.Write(EndMark);

        GZipStream FromStart() =>
            new(new MemoryStream(zipped.GetBuffer(), 0, (int)zipped.Length), CompressionMode.Decompress);
        using GZipStream measured = FromStart(),
            kept = FromStart();
        var (size, block) = (0, new byte[1 << 16]);
        while (measured.Read(block) is > 0 and var count)
            if ((size += count) > MostBytes + EndMark.Length)
                return null;
        return Take(kept, size);
    }

    private static MemoryStream Buffered(Stream stream, string source)
    {
        var (buffer, block) = (new MemoryStream(), new byte[1 << 16]);
        while (stream.Read(block) is > 0 and var count)
        {
            if (buffer.Length + count > MostBytes)
                throw TooLarge(source, $"has more than {Megabytes(MostBytes)}");
            buffer.Write(block, 0, count);
        }

        buffer.Position = 0;
        return buffer;
    }

    private static InvalidDataException Damaged(string source, Exception? cause = null) =>
        new($"{source}: the gzip data is damaged or cut short. Fetch or compress the file again.", cause);
}
