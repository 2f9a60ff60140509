using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace ResearchKit.Tests;

public class TableTests
{
    private const string Clean = "city,demand\nAlbany,1.5\nSão Paulo,-2e3\n";

    private static Table Read(byte[] bytes) => Table.Read(new MemoryStream(bytes), "sites.csv");

    private static void AssertClean(Table table)
    {
        Assert.Equal(["Albany", "São Paulo"], table.Text("city"));
        Assert.Equal([1.5, -2000], table.Numbers("demand"));
    }

    private static byte[] Gzip(string text)
    {
        var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Optimal)) gzip.Write(Encoding.UTF8.GetBytes(text));
        return zipped.ToArray();
    }

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFcity,demand\r\nAlbany,1.5\r\nSão Paulo,-2e3")]
    [InlineData("city,demand\rAlbany,1.5\rSão Paulo,-2e3\r")]
    [InlineData("\n CITY , Demand \n\n \"Albany\" , 1.5\n,\nSão Paulo\u00A0,-2e3\n  \n")]
    [InlineData("city;demand;;\nAlbany;1.5;;\nSão Paulo;-2e3;;\n")]
    [InlineData("city\tdemand\nAlbany\t1.5\nSão Paulo\t-2e3\n")]
    public void ReadsFilesAsPeopleSaveThem(string text) => AssertClean(Read(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void ReadsUtf16AndGzip()
    {
        AssertClean(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)]));
        AssertClean(Read(Gzip(Clean)));
    }

    [Fact]
    public void IgnoresTheLocale()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            AssertClean(Read(Encoding.UTF8.GetBytes(Clean.Replace("city", "CITY"))));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void FillsEmptyCellsOnlyOnRequest() =>
        Assert.Equal([double.NaN, 2], Read("a,b\n1,\n1,2"u8.ToArray()).Numbers("b", missing: double.NaN));

    [Theory]
    [InlineData("a,b\n\n\"x\ny\",2\n3,many", "line 5, column 'b': 'many'")]
    [InlineData("a,b\r\n\r\n1,\r\n", "line 3, column 'b': the cell is empty")]
    [InlineData("a,b\n1,NaN", "line 2, column 'b': 'NaN'")]
    [InlineData("a;b\n1;1,5", "line 2, column 'b': '1,5'")]
    [InlineData("a;b\n1;1.234", "decimals or thousands")]
    [InlineData("a,b\n1,2,5", "line 2: the row has 3 cells")]
    [InlineData("a,b\n1", "line 2: the row has 1 cells")]
    [InlineData("a,b\n1,\"2\n3,4", "line 2: a quotation mark")]
    [InlineData("a,b\nx,1\ny,2\nTotal,3", "line 4, column 'b': this row is the total")]
    [InlineData("b,B\n1,2", "two columns are named 'B'")]
    [InlineData("a,c\n1,2", "no column 'b'. The header has: a, c")]
    [InlineData(" \n", "is empty")]
    public void NamesWhatIsWrongAndWhere(string text, string expected)
    {
        var error = Assert.Throws<InvalidDataException>(() => Read(Encoding.UTF8.GetBytes(text)).Numbers("b"));
        Assert.StartsWith("sites.csv", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void RefusesALegacyCodePageAndATruncatedGzip()
    {
        Assert.Contains("line 3", Assert.Throws<InvalidDataException>(() => Read(Encoding.Latin1.GetBytes(Clean))).Message);
        var zipped = Gzip("a\n" + string.Join('\n', Enumerable.Range(0, 5000)));
        Assert.Contains("cut short", Assert.Throws<InvalidDataException>(() => Read(zipped[..^100])).Message);
    }
}
