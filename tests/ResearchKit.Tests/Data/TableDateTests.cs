using System.Globalization;
using static ResearchKit.Tests.TableFiles;

namespace ResearchKit.Tests;

public class TableDateTests
{
    private static DateTime[] Dates(string cells, bool? dayFirst = null) =>
        Read("day\tx\n" + string.Concat(cells.Split('|').Select(cell => cell + "\t1\n")), new() { DayFirst = dayFirst })
            .Dates("day");

    [Theory]
    [InlineData("2024-01-31|2024/1/31|2024.01.31|20240131|31.01.2024|31.1.24|2024年1月31日", "2024-01-31T00:00:00")]
    [InlineData("31/01/2024|31-1-2024|31/1/24", "2024-01-31T00:00:00")]
    [InlineData("1/31/2024|01-31-24", "2024-01-31T00:00:00")]
    [InlineData("31 Jan 2024|31-JAN-24|January 31, 2024|Wed, Jan. 31st 2024|2024-jan-31", "2024-01-31T00:00:00")]
    [InlineData("Sep 2018|Sept 2018|September 2018|Sep-18|2018-09|9/2018", "2018-09-01T00:00:00")]
    [InlineData("2024-01-31T14:30|2024-01-31 14:30:00.000|1/31/2024 2:30 PM|31 Jan 2024, 14:30", "2024-01-31T14:30:00")]
    [InlineData(
        "2024-01-31 14:30:15.25|31. 1. 2024 14:30:15,250|Jan 31 2024 2:30:15.25 p.m.",
        "2024-01-31T14:30:15.25"
    )]
    [InlineData("2024-01-30 24:00|1/31/2024 12:00 am", "2024-01-31T00:00:00")]
    [InlineData(
        "2024-01-31T14:30:15Z|2024-01-31 20:00:15+05:30|2024-01-31T09:30:15-0500|2024-01-31 14:30:15 UTC",
        "2024-01-31T14:30:15Z"
    )]
    public void ReadsTheUsualSpellings(string cells, string expected) =>
        Assert.Equal(
            cells.Split('|').Select(_ => expected),
            Dates(cells).Select(date => date.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture))
        );

    [Fact]
    public void ReadsWhatTheRuntimeWrites()
    {
        var random = new Random(1);
        DateTime[] moments =
        [
            .. Enumerable
                .Range(0, 500)
                .Select(_ => new DateTime(1950, 1, 1).AddSeconds(random.NextInt64(3_150_000_000))),
        ];
        foreach (
            var format in (string[])
                [
                    "s",
                    "O",
                    "G",
                    "F",
                    "R",
                    "u",
                    "d/M/yy H:mm:ss",
                    "M/d/yyyy h:mm:ss tt",
                    "dd.MM.yyyy HH:mm:ss",
                    "dd-MMM-yy HH:mm:ss",
                ]
        )
            Assert.Equal(
                moments,
                Dates(string.Join('|', moments.Select(moment => moment.ToString(format, CultureInfo.InvariantCulture))))
            );
    }

    [Fact]
    public void TheColumnOrAnOptionPutsTheDayOrTheMonthFirst()
    {
        Assert.Equal(2, Dates("01/02/2024|13/02/2024")[0].Month);
        Assert.Equal(1, Dates("01/02/2024|02/13/2024")[0].Month);
        Assert.Equal(2, Dates("01/02/2024", dayFirst: true)[0].Month);
        Assert.Equal(1, Dates("01/02/2024", dayFirst: false)[0].Month);
    }

    [Theory]
    [InlineData("01/01/2024|01/02/2024", "line 3, column 'day': '01/02/2024' may have the day or the month first")]
    [InlineData(
        "13/01/2024|01/13/2024",
        "line 3, column 'day': '01/13/2024' does not have the day first, as '13/01/2024' on line 2 does"
    )]
    [InlineData("2023-02-29", "line 2, column 'day': '2023-02-29' is not a date")]
    [InlineData("2024-01-31 25:00", "is not a date")]
    [InlineData("45322", "count of days")]
    [InlineData("2024-01-31|", "line 3, column 'day': the cell is empty")]
    [InlineData("2024-01-31 10:00|2024-01-31 11:00Z", "has a time zone")]
    public void NamesADateThatIsWrongOrOpen(string cells, string cause) => Refused(cause, () => Dates(cells));
}
