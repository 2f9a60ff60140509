using static ResearchKit.Tests.TableFiles;

namespace ResearchKit.Tests;

public class TableBindingTests
{
    private static TwoStageModel Model()
    {
        var model = new TwoStageModel();
        model.Uncertain("unit_price");
        model.Uncertain("demand", 2);
        return model;
    }

    [Theory]
    [InlineData("demand[1],note,unit_price,demand[0]")]
    [InlineData("DEMAND_1,note, Unit Price ,Demand 0")]
    [InlineData("demand2,note,unitPrice,demand1")]
    [InlineData("demand.2,note,unit-price,demand (1)")]
    public void ColumnsBindByNameInAnyOrder(string header) =>
        Assert.Equal(
            [
                [9.0, 10, 20],
                [8, 11, 21],
            ],
            Read($"{header}\n20,x,9,10\n21,y,8,11").Samples(Model())
        );

    [Fact]
    public void AMatrixBindsByBothIndices()
    {
        var model = new TwoStageModel();
        model.Uncertain("cost", (12, 12));
        var cells = (
            from j in Enumerable.Range(0, 12)
            from i in Enumerable.Range(0, 12)
            select (Name: $"cost_{i + 1}_{j + 1}", Value: (12 * i) + j)
        ).ToArray();
        var table = Read(
            $"{string.Join(',', cells.Select(cell => cell.Name))}\n{string.Join(',', cells.Select(cell => cell.Value))}"
        );
        Assert.Equal(Enumerable.Range(0, 144).Select(value => (double)value), table.Samples(model)[0]);
    }

    [Theory]
    [InlineData(
        "unit_price,demand_0,x,y",
        "line 1: there is no column for the uncertain value demand[1]. The header has: unit_price, demand_0, x, y."
    )]
    [InlineData("unit_price,demand_1,x,y", "demand[1], which counted from 1 is demand[2]")]
    [InlineData("unit_price,demand_0,demand_1,demand_2", "both 'demand_0' and 'demand_2'")]
    [InlineData("unit price,unit-price,demand_0,demand_1", "could be 'unit price' or 'unit-price'")]
    public void AValueWithoutOneColumnIsNamed(string header, string cause) =>
        Refused(cause, () => Read($"{header}\n5,6,7,8").Samples(Model()));

    [Fact]
    public void TwoValuesDoNotShareAColumn()
    {
        var model = new TwoStageModel();
        model.Uncertain("d");
        model.Uncertain("D");
        Refused("fits both d and D", () => Read("d\n1").Samples(model));
    }

    [Fact]
    public void LabelsDifferingInSpellingAloneAreOneClass()
    {
        var data = Read(
                "demand_2,sky,demand_1,unit price\n1,Light rain,2,3\n4,LIGHT  "
                    + "RAIN.,5,6\n7,ｌｉｇｈｔ\u00A0rain,8,9\n1,01,1,1\n2,1,2,2"
            )
            .Labelled("Sky", Model());
        Assert.Equal(
            [("Light rain", 0.6), ("01", 0.2), ("1", 0.2)],
            data.Classes.Select(each => (each.Label, each.Probability))
        );
        Assert.Equal([6.0, 5, 4], data.Classes[0].Samples[1]);
    }

    [Fact]
    public void RowNumbersAndTotalsAreNotSamples()
    {
        Assert.Equal(
            [
                [5.0, 6],
                [7, 8],
            ],
            Read(",a,b\n0,5,6\n1,7,8").Samples()
        );
        Assert.Equal([1, 2, 3], Read("domain,a\nTotal,1\nTotal,2\nTotal,3").Numbers("a"));
        Refused("line 4, column 'a': this row is the total", () =>
            Read("day,a\nMon,1\nTue,2\nTotal,3").Labelled("day")
        );
        Refused("line 2, column 'a': '1e20' is too large", () => Read("a\n1e20").Samples());
    }
}
