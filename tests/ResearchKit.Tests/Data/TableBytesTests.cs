using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static ResearchKit.Tests.TableFiles;

namespace ResearchKit.Tests;

public class TableBytesTests
{
    private static readonly byte[] Counting = Encoding.UTF8.GetBytes(
        "a\n" + string.Join('\n', Enumerable.Range(0, 5000))
    );

    private static byte[] InPage(int page, string label) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes($"label,x\nplain,1\n{label},2\n");

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void ReadsUnicode(string name, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes("label\tx\r\n東京 🌧\t1\r\n")];
        Assert.Equal(["東京 🌧"], Read(bytes).Text("label"));
        Assert.Equal(["東京 🌧"], Read(Gzip(bytes)).Text("label"));
    }

    [Theory]
    [InlineData("São Paulo")]
    [InlineData("Größe in m³ – “5 €” à 20°C")]
    [InlineData("Conceição")]
    public void ReadsTheWesternCodePage(string label) =>
        Assert.Equal(["plain", label], Read(InPage(1252, label)).Text("label"));

    [Theory]
    [InlineData(1250, "Łódź")]
    [InlineData(1251, "Москва")]
    [InlineData(1253, "Αθήνα")]
    [InlineData(932, "東京")]
    [InlineData(936, "北京")]
    public void OtherCodePagesMustBeNamed(int page, string label)
    {
        Refused("line 3", () => Read(InPage(page, label)));
        Assert.Equal(["plain", label], Read(InPage(page, label), new() { Encoding = $"{page}" }).Text("label"));
    }

    [Fact]
    public void AStrayByteInUtf8IsPlaced() => Refused("line 3, byte 2", () => Read([.. "a\né\nK"u8, 0xF6, .. "ln"u8]));

    [Fact]
    public void ReadsGzipMembersAndStreamsThatCannotSeek()
    {
        Assert.Equal(5000, Read([.. Gzip(Counting[..7000]), .. Gzip(Counting[7000..])]).RowCount);
        using var unseekable = new GZipStream(new MemoryStream(Gzip(Counting)), CompressionMode.Decompress);
        Assert.Equal(5000, Table.Read(unseekable, "pipe").RowCount);
    }

    [Fact]
    public void RefusesAGzipFileCutAnywhere()
    {
        var zipped = Gzip(Counting[..600]);
        for (var length = 2; length < zipped.Length; length++)
            Refused("cut short", () => Read(zipped[..length]));
    }

    [Fact]
    public void RefusesALargeFileWithoutReadingIt() =>
        Refused("has 1,001 MB, and the limit is 1,000 MB", () =>
            Table.Read(new Unreadable(1_000_000_001), "sites.csv")
        );

    [Fact]
    public void RefusesGzipThatUnpacksPastTheLimitWithoutKeepingIt()
    {
        var member = Gzip(new byte[10_000_000]);
        byte[] members = [.. Enumerable.Repeat(member, 101).SelectMany(bytes => bytes)];
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refused("unpacks to more than 1,000 MB", () => Read(members));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);

        BinaryPrimitives.WriteUInt32LittleEndian(members.AsSpan(^4), 1_000_000_001);
        Refused("unpacks to at least 1,001 MB", () => Read(members));
    }

    [Fact]
    public void RefusesTooManyCellsAndColumns()
    {
        var commas = new byte[100_000_001];
        commas.AsSpan().Fill((byte)',');
        Refused("100,000,000 cells", () => Read(commas, new() { Separator = ',' }));
        Refused("limit is 100,000", () => Read(string.Join(',', Enumerable.Range(0, 100_001).Select(i => $"c{i}"))));
    }

    private sealed class Unreadable(long length) : MemoryStream
    {
        public override long Length => length;

        public override int Read(byte[] buffer, int offset, int count) =>
            throw new InvalidOperationException("The stream was read.");
    }
}
