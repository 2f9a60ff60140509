using System.Text;

namespace ResearchKit.Workbench.Tests;

public sealed class DataInspectTests : IDisposable
{
    private const string Understood = """
        rows: 3
        columns: 3
        day    date    from 2024-01-02 to 2024-01-31
        sky    text    2 distinct: 'wet' (2), 'trüb' (1)
        north  number  mean 412.5, from -2 to 1234.5

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "day,sky,north\n2024-01-02,wet,1234.5\n2024-01-03,trüb,-2\n2024-01-31,wet,5\n",
        "utf-8",
        "encoding utf-8 with a byte-order mark, separator comma, header on line 1"
    )]
    [InlineData(
        "Bedarf\r\n\r\nDay;SKY; North\r\n02.01.2024;Wet;1.234,5\r\n03.01.2024;Trüb;-2\r\n31.01.2024; WET ;5\r\n;;\r\n",
        "latin1",
        "encoding windows-1252 (assumed, since the file is not UTF-8), separator semicolon, header on line 3"
    )]
    public async Task PrintsTheSameTableHoweverItWasSaved(string text, string encoding, string how)
    {
        File.WriteAllText(scratch["my days.csv"], text, Encoding.GetEncoding(encoding));
        var (status, output, error) = await scratch.RunAsync("data", "inspect", "my days.csv");
        Assert.Equal((0, Understood.ReplaceLineEndings()), (status, output));
        Assert.StartsWith($"my days.csv: {how}", error);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,\n5,6", "days.csv", "days.csv, line 3, column 'b': the cell is empty")]
    [InlineData("a,b\n1,2\n3,many", "days.csv", "days.csv, line 3, column 'b': 'many'")]
    [InlineData("a,b\n01/02/2024,2", "days.csv", "--day-first")]
    [InlineData("a,b\n", "days.csv", "no rows")]
    [InlineData("Dear reader\nthis is prose", "days.csv", "no column under this header holds numbers")]
    [InlineData("a\n1", "other.csv", "There is no file other.csv")]
    [InlineData("a\n1", ".", "is a folder")]
    [InlineData("a\n1", "days.csv --encoding runes", "no encoding 'runes'")]
    [InlineData("a\n1", "days.csv --separator ab", "one character")]
    [InlineData("a\n1", "days.csv --label b", "no column 'b'")]
    public async Task BadInputEndsWithStatus2(string text, string arguments, string cause)
    {
        File.WriteAllText(scratch["days.csv"], text);
        var (status, _, error) = await scratch.RunAsync(["data", "inspect", .. arguments.Split(' ')]);
        Assert.Equal(2, status);
        Assert.Contains(cause, error);
    }

    [Fact]
    public async Task OptionsSettleAnAmbiguousFile()
    {
        File.WriteAllText(scratch["days.csv"], "day;zone;x\n01/02/2024;01;1.234");
        var (status, output, _) = await scratch.RunAsync(
            "data",
            "inspect",
            "days.csv",
            "--day-first",
            "--decimal-mark",
            ",",
            "--label",
            "Zone"
        );
        Assert.Equal(0, status);
        Assert.Matches(@"(?s)from 2024-02-01 .*'01' \(1\).*mean 1234,", output);
    }
}
