namespace ResearchKit.Tests;

/// <summary>Forming a product takes work in proportion to the number of its factors.</summary>
public class LargeProductTests
{
    private const int Count = 50_000;

    [Fact]
    public void AProductOfSetsAllocatesInProportionToThem()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var product = UncertaintySet.Product(Enumerable.Range(0, Count).Select(k => UncertaintySet.Box([k], [k + 1])));
        var axes = new FactorAxes(product.Factors);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000L * Count);
        Assert.Equal([(Count - 1, 0.5)], axes.Steps[axes.Of(Count - 1)].Single());
        Assert.True(product.Contains([.. Enumerable.Range(0, Count).Select(k => k + 0.5)]));
    }

    [Fact]
    public void AProductOfCriteriaAllocatesInProportionToThem()
    {
        var factor = Criterion.WorstCase(UncertaintySet.Box([0], [1]));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var product = Criterion.Product(Enumerable.Repeat(factor, Count));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000L * Count);
        Assert.Contains($"product of {Count} sets", product.ToString());
    }

    [Fact]
    public void CombinationsRunThroughTheLastListFastest()
    {
        IEnumerable<string> Words(params string[] letters) =>
            Combinations.Of(letters.Select(list => list.ToCharArray())).Select(choice => new string(choice));
        Assert.Equal(["acd", "ace", "bcd", "bce"], Words("ab", "c", "de"));
        Assert.Equal([""], Words());
        Assert.Empty(Words("ab", ""));
    }
}
