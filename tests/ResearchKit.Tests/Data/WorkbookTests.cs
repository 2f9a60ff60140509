using System.Buffers.Binary;
using static ResearchKit.Tests.TableFiles;

namespace ResearchKit.Tests;

public class WorkbookTests
{
    private static readonly object[][] Small =
    [
        ["a", "b"],
        [1.0, 2.0],
    ];

    [Theory]
    [InlineData(false, 45322.5)]
    [InlineData(true, 43860.5)]
    public void ReadsASheetBelowItsTitle(bool from1904, double noonOn31January2024)
    {
        var table = Read(
            Xlsx(
                from1904,
                (
                    "Data",
                    [
                        [null, "Daily demand"],
                        [],
                        [null, "Day", " Label ", "x", "y"],
                        [
                            null,
                            new Raw("s=\"1\"", FormattableString.Invariant($"<v>{noonOn31January2024}</v>")),
                            "007",
                            1.234,
                            "2,5",
                        ],
                        [null, "2024-02-01", "a,\"b\"\nc", new Raw("", "<f>1+1</f><v>2</v>"), 1.234],
                    ]
                )
            )
        );
        Assert.Equal(["Day", "Label", "x", "y"], table.Columns);
        Assert.Equal([new DateTime(2024, 1, 31, 12, 0, 0), new DateTime(2024, 2, 1)], table.Dates("day"));
        Assert.Equal(["007", "a,\"b\"\nc"], table.Text("label"));
        Assert.Equal(
            [
                [1.234, 2.5],
                [2, 1.234],
            ],
            table.Samples("x", "y")
        );
    }

    [Theory]
    [InlineData("t=\"e\"", "<v>#DIV/0!</v>")]
    [InlineData("", "<f>1+1</f>")]
    [InlineData("t=\"b\"", "<v>1</v>")]
    public void ACellWithoutANumberIsPlacedByItsRow(string attributes, string content) =>
        Refused("sheet 'Data', line 4, column 'b'", () => Read(
                    Xlsx(
                        (
                            "Data",
                            [
                                ["a", "b"],
                                ["two\nlines", 1.0],
                                [],
                                ["x", new Raw(attributes, content)],
                            ]
                        )
                    )
                )
                .Numbers("b"));

    [Fact]
    public void FindsTheOneSheetWithATableOrAsksWhich()
    {
        Assert.Equal(
            [2],
            Read(
                    Xlsx(
                        (
                            "Notes",
                            [
                                ["Read me"],
                                ["Made in", 2024.0],
                            ]
                        ),
                        (
                            "Hidden",
                            [
                                ["b"],
                                [8.0],
                                [9.0],
                            ]
                        ),
                        ("Blank", []),
                        ("Data", Small)
                    )
                )
                .Numbers("b")
        );
        var two = Xlsx(
            ("North", Small),
            (
                "South",
                [
                    ["a", "b"],
                    [3.0, 4.0],
                ]
            )
        );
        Refused("'North' and 'South' both hold a table", () => Read(two));
        Assert.Equal([4], Read(two, new() { Sheet = "south" }).Numbers("b"));
        Refused("no sheet 'East'. Its sheets are 'North', 'South'", () => Read(two, new() { Sheet = "East" }));
    }

    [Fact]
    public void RefusesOtherArchives()
    {
        Refused("no xlsx workbook", () => Read(Zip(("days.csv", "a\n1"))));
        Refused("damaged", () => Read(Xlsx(("Data", Small))[..^30]));
        Refused("old xls workbook or has a password", () => Read([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1]));
    }

    [Fact]
    public void RefusesAWorkbookPastTheLimits()
    {
        var bytes = Xlsx(("Data", Small));
        const int UnpackedSizeOffset = 24;
        BinaryPrimitives.WriteUInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + UnpackedSizeOffset),
            2_000_000_000
        );
        Refused("unpacks to 2,001 MB", () => Read(bytes));
        Refused("100,000,000 cells", () =>
            Read(
                Xlsx(
                    (
                        "Data",
                        [
                            .. Small,
                            .. Enumerable.Repeat(Array.Empty<object>(), 9_997),
                            [new Raw("r=\"XFD10000\"", "<v>1</v>")],
                        ]
                    )
                )
            )
        );
    }
}
