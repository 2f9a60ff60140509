using Xunit.Sdk;

namespace ResearchKit.Workbench.Tests;

/// <summary>The comparison that holds each notebook's model equal to the library's must be able to fail.</summary>
public class ModelTextTests
{
    [Fact]
    public void OnlyTheSpellingOfAModelMayDiffer()
    {
        var plain = Model((x, demand) => 2 * x >= demand);
        ModelText.AssertSame(plain, Model((x, demand) => demand - x <= x));
        Assert.ThrowsAny<XunitException>(() => ModelText.AssertSame(plain, Model((x, demand) => 2 * x <= demand)));
        Assert.ThrowsAny<XunitException>(() => ModelText.AssertSame(plain, Model((x, demand) => 2.001 * x >= demand)));
    }

    private static TwoStageModel Model(Func<Variable, Variable, Constraint> row)
    {
        var model = new TwoStageModel();
        var x = model.FirstStage.Continuous("x");
        model.Add(row(x, model.Uncertain("demand")));
        model.Minimize(x);
        return model;
    }
}
