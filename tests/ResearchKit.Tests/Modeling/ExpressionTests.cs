namespace ResearchKit.Tests;

public class ExpressionTests
{
    [Fact]
    public void LikeTermsMergeAndPrintAsTyped()
    {
        var m = new LocationModel();
        Assert.Equal(
            "2 size[0] + demand[1] open[2] - 3",
            (m.Size[0] + (m.Demand[1] * m.Open[2]) - 3 + m.Size[1] + m.Size[0] - m.Size[1]).ToString()
        );
        Assert.Equal("serve[1]: ship[0,1] + ship[1,1] + ship[2,1] >= demand[1]", m.Model.Constraints[7].ToString());
    }

    [Fact]
    public void LongAndSharedSumsNeitherOverflowTheStackNorBlowUp()
    {
        var x = new TwoStageModel().FirstStage.Continuous("x");
        var (chain, doubled) = ((Expression)0, (Expression)x);
        for (var i = 0; i < 200_000; i++)
            chain += x;
        for (var i = 0; i < 45; i++)
            doubled += doubled;
        Assert.Equal(200_000, Assert.Single(chain.Terms).Coefficient);
        Assert.Equal(Math.Pow(2, 45), Assert.Single(doubled.Terms).Coefficient);
    }
}
