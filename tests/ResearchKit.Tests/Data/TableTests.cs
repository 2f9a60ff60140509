using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using static ResearchKit.Tests.TableFiles;

namespace ResearchKit.Tests;

public class TableTests
{
    private const string Clean = "city,demand\nAlbany,1.5\nSão Paulo,-2e3\n";

    private static void AssertClean(Table table)
    {
        Assert.Equal(["Albany", "São Paulo"], table.Text("city"));
        Assert.Equal([1.5, -2000], table.Numbers("demand"));
    }

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFcity,demand\r\nAlbany,1.5\r\nSão Paulo,-2e3")]
    [InlineData("city,demand\rAlbany,1.5\rSão Paulo,-2e3\r")]
    [InlineData("\n CITY , Demand \n\n \"Albany\" , 1.5\n,\nSão Paulo\u00A0,-2e3\n  \n")]
    [InlineData("city;demand;;\nAlbany;1.5;;\nSão Paulo;-2e3;;\n")]
    [InlineData("city\tdemand\nAlbany\t1.5\nSão Paulo\t-2e3\n")]
    [InlineData("city|demand\nAlbany|1.5\nSa\u0303o\u00A0Paulo|\u22122 000\n\u001A")]
    [InlineData("city;demand\r\nAlbany;1,5\nSão Paulo;-2.000\r")]
    [InlineData("city,demand\nAlbany,\"1,5\"\nSão Paulo,\"-2.000,0\"\n")]
    [InlineData("city,demand\nAlbany,1.5\nSão Paulo,\"-2,000\"\n")]
    [InlineData("sep=;\ncity;demand\nAlbany;1,5\nSão Paulo;-2'000\n")]
    [InlineData("\"sep=:\"\r\ncity:demand\r\nAlbany:1.5\r\nSão Paulo:-2000\r\n")]
    [InlineData("Demand; by city\n\ncity,demand\nAlbany,1.5\nSão Paulo,-2e3\n")]
    [InlineData("Demand, by city, 2024\nDraft, not final\ncity;demand\nAlbany;1,5\nSão Paulo;-2000,0\n")]
    [InlineData("\"Peak\" demand,\n,\ncity,demand\nAlbany,1.5\nSão Paulo,-2e3\n")]
    [InlineData("Source,Survey\nExported,2024-01-31\n\ncity,demand\nAlbany,1.5\nSão Paulo,-2e3\n")]
    [InlineData("# cities, and their demand\ncity,demand\nAlbany,1.5\nSão Paulo,-2e3\n")]
    [InlineData("Sites,Sites\ncity,demand\nAlbany,1.5\nSão Paulo,-2e3\n")]
    [InlineData(",city,demand\n0,Albany,1.5\n1,São Paulo,-2e3\n")]
    [InlineData("city,tags,demand\nAlbany,a;b,1.5\nSão Paulo,c;d,-2e3\n")]
    public void ReadsFilesAsPeopleSaveThem(string text) => AssertClean(Read(Encoding.UTF8.GetBytes(text)));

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
        Assert.Equal(
            [double.NaN, 2, double.NaN],
            Read("a,b\n1,\n1,2\n1,n/a"u8.ToArray()).Numbers("b", missing: double.NaN)
        );

    [Theory]
    [InlineData("a,b\n\n\"x\ny\",2\n3,many", "line 5, column 'b': 'many'")]
    [InlineData("a,b\r\n\r\n1,\r\n", "line 3, column 'b': the cell is empty")]
    [InlineData("a,b\n1,NaN", "line 2, column 'b': 'NaN'")]
    [InlineData("a;b\n1;1,5\n2;2.5", "line 3, column 'b': '2.5' has another decimal mark than '1,5' on line 2")]
    [InlineData("a,b\n1,\"1,234\"", "line 2, column 'b': the comma in '1,234' may mark decimals or thousands")]
    [InlineData("a\tb\n1\t1.234\n2\t1,5", "line 2, column 'b': the point in '1.234'")]
    [InlineData("a,b\n1,5%", "line 2, column 'b': '5%' is not a finite number")]
    [InlineData("a,b\n1,1e999", "'1e999' is not a finite number")]
    [InlineData(
        "a,b\nkg,MW\n1,2\n3,4",
        "line 2, column 'b': 'MW' is not a finite number. "
            + "Write it as -1234.5, with no unit, or remove the row. If this row holds units"
    )]
    [InlineData("a,b\nx,many\ny,2\nz,3", "line 2, column 'b': 'many'")]
    [InlineData("1.5,2\n3,4", "line 1: the values start here")]
    [InlineData("Title\nwet,10,20\ndry,30,40", "line 2: the values start here")]
    [InlineData("a,b\n1,2\n3,4\nSource: a survey", "line 4: the row has 1 cells")]
    [InlineData("a,b\n1,\u001B[31m", @"'\x1B[31m'")]
    [InlineData("a,b\n1,2\0\n3,4", "line 2, byte 4: there is a zero byte")]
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

    [Theory]
    [InlineData("b\n1,5\n2,25", new[] { 1.5, 2.25 })]
    [InlineData("Title\n\nb\n1\n\n2", new[] { 1.0, 2 })]
    [InlineData("a,b\n1,234\n2,345", new[] { 234.0, 345 })]
    [InlineData("a,b\n1,1.234", new[] { 1.234 })]
    [InlineData("a;b\n1;1,234", new[] { 1.234 })]
    [InlineData("a;b\n0,5;1.234", new[] { 1234.0 })]
    [InlineData("a;b\n0.5;1.234", new[] { 1.234 })]
    [InlineData("a,b\n0.5,\"1,234\"", new[] { 1234.0 })]
    [InlineData("a\tb\nx\t1,234,567\ny\t12,34,567.5", new[] { 1234567, 1234567.5 })]
    [InlineData("a\tb\nx\t1.234\ny\t2.345,5", new[] { 1234, 2345.5 })]
    [InlineData("a;b\nx;1\u202F234,5\ny;1,5E+03\nz;１２", new[] { 1234.5, 1500, 12 })]
    [InlineData("a,b\nx,+.5\ny,5.\nz,007", new[] { 0.5, 5, 7 })]
    public void FindsTheDecimalMark(string text, double[] expected) => Assert.Equal(expected, Read(text).Numbers("b"));

    [Theory]
    [InlineData("1,23,4.5")]
    [InlineData("12 34")]
    [InlineData("1.2.3")]
    [InlineData("1,234 567")]
    [InlineData("0,123.5")]
    [InlineData("1-2")]
    [InlineData("10²")]
    [InlineData("1e")]
    [InlineData("1e+")]
    [InlineData("+")]
    [InlineData("-.")]
    [InlineData("+-1")]
    [InlineData("e5")]
    [InlineData("Infinity")]
    [InlineData("(5)")]
    public void RefusesWhatOnlyResemblesANumber(string cell) =>
        Refused("is not a finite number", () => Read($"a\tb\n1\t{cell}").Numbers("b"));

    [Theory]
    [InlineData("1,2,3\n0.0,0.5,1", "1 2 3")]
    [InlineData(",0,1\n0,5,6\n1,7,8", " 0 1")]
    [InlineData("region,2019,2020\nnorth,5,6", "region 2019 2020")]
    [InlineData("a,b,c\n\n1,2,3\n4,5,6", "a b c")]
    [InlineData("a,b,c\n1,2,3\n,,4\n,,5\n,,6", "a b c")]
    [InlineData("name,town\nAda,York\n\nBo,Leeds", "name town")]
    [InlineData("claim,note\nsizes,for |4| and |5| sites", "claim note")]
    public void FindsTheHeader(string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read(text).Columns));

    [Fact]
    public void OptionsSettleWhatTheFileLeavesOpen()
    {
        Assert.Equal([1234], Read("a;b\n1;1.234", new() { DecimalMark = ',' }).Numbers("b"));
        Assert.Equal([1.234], Read("a;b\n1;1.234", new() { DecimalMark = '.' }).Numbers("b"));
        Assert.Equal([4], Read("x,y\n0.1,0.5\n3,4", new() { HeaderLine = 2 }).Numbers("0.5"));
        Assert.Equal([2], Read("a b\n1 2", new() { Separator = ' ' }).Numbers("b"));
        Refused("line 2: no row starts here", () => Read("a\n\n1", new() { HeaderLine = 2 }));
        Assert.Throws<ArgumentException>(() => new TableOptions { Encoding = "runes" });
        Assert.Throws<ArgumentException>(() => new TableOptions { Separator = '"' });
    }

    [Fact]
    public void ALongTableKeepsItsOrderAndNamesItsFirstFault()
    {
        string[] lines = ["a,b", .. Enumerable.Range(0, 50_000).Select(i => $"{i},{2 * i}")];
        Assert.Equal(
            Enumerable.Range(0, 50_000).Select(i => new[] { 2.0 * i, i }),
            Read(string.Join('\n', lines)).Samples("b", "a")
        );
        (lines[20_000], lines[49_000]) = ("1,x", "y,1");
        Refused("line 20001, column 'b'", () => Read(string.Join('\n', lines)).Samples());
    }

    [Fact]
    public void NumbersAreRoundedAsTheRuntimeRoundsThem()
    {
        var random = new Random(1);
        string Digits(int most) => new(random.GetItems("0123456789".AsSpan(), random.Next(1, most)));
        string[] cells =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(i =>
                    $"{(i % 2 == 0 ? "-" : "")}{Digits(22)}.{Digits(30)}"
                    + (i % 3 == 0 ? $"e{random.Next(-350, 280)}" : "")
                ),
        ];
        Assert.Equal(
            cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            Read("x\n" + string.Join('\n', cells)).Numbers("x")
        );
    }

    [Fact]
    public void ReadsWhatAnotherLibraryWritesInAnyCulture()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var culture = new CultureInfo(
                random.GetItems(["en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "hi-IN", "pt-BR"], 1)[0]
            );
            string[] labels =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 30))
                    .Select(_ => $"x{new string(random.GetItems("ab,;\t|\"\n é".AsSpan(), random.Next(6)))}y"),
            ];
            double[] values = [.. labels.Select(_ => random.Next(-999_999_999, 999_999_999) / 100.0)];
            var (text, format) = (new StringWriter(), random.GetItems(["N2", "F2", "E12"], 1)[0]);
            using (
                var csv = new CsvWriter(
                    text,
                    new CsvConfiguration(culture) { Delimiter = random.GetItems([",", ";", "\t"], 1)[0] }
                )
            )
            {
                foreach (
                    var (label, value) in labels
                        .Zip(values, (label, value) => (label, value.ToString(format, culture)))
                        .Prepend(("label", "value"))
                )
                {
                    csv.WriteField(label);
                    csv.WriteField(value);
                    csv.NextRecord();
                }
            }

            var table = Read(text.ToString());
            Assert.Equal(labels, table.Text("label"));
            Assert.Equal(values, table.Numbers("value"));
        }
    }

    [Fact]
    public void ADamagedFileIsReadOrRefusedByName()
    {
        var text = Encoding.UTF8.GetBytes(
            "Title\r\nday;label;x\r\n31/01/2024 10:00;\"é;\"\"b\";1.234,5\r\n01/02/2024 11:00;c;2\r\n"
        );
        byte[][] files =
        [
            text,
            Gzip(text),
            Encoding.Unicode.GetBytes(Encoding.UTF8.GetString(text)),
            Xlsx(
                (
                    "Data",
                    [
                        ["day", "label", "x"],
                        ["2024-01-31", "a", 1.5],
                        ["2024-02-01", "b", 2.0],
                    ]
                )
            ),
        ];
        var (random, refused) = (new Random(1), 0);
        for (var trial = 0; trial < 3000; trial++)
        {
            var bytes = files[trial % files.Length].ToArray();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                bytes[random.Next(bytes.Length)] =
                    random.Next(2) == 0 ? (byte)random.Next(256) : text[random.Next(text.Length)];
            try
            {
                var table = Read(random.Next(5) == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
                Assert.Equal(table.Dates("day").Length, table.Labelled("label", "x").Labels.Count);
            }
            catch (InvalidDataException error)
            {
                Assert.StartsWith("sites.csv", error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 2950);
    }
}
