namespace ResearchKit.Tests;

public class ShardTests
{
    [Theory]
    [InlineData(0, 0, 9, 1, 10, "1/10")]
    [InlineData(10, 1, 10, 1, 10, "10/10")]
    [InlineData(8, 0, 12, 4, 4, "3/4")]
    [InlineData(7, 7, 7, 1, 1, "1/1")]
    public void ASlurmTaskKnowsItsShare(int id, int min, int max, int step, int count, string expected) =>
        Assert.Equal(expected, Task(id, min, max, step, count).ToString());

    [Fact]
    public void AnUnevenArrayIsRefused() =>
        Assert.Contains("--array=1-3", Assert.Throws<InvalidOperationException>(() => Task(2, 1, 7, 1, 3)).Message);

    [Fact]
    public void OutsideAnArrayThereIsNoShard() => Assert.Null(Shard.OfSlurmTask(_ => null));

    private static Shard Task(int id, int min, int max, int step, int count)
    {
        Dictionary<string, int> values = new()
        {
            ["ID"] = id,
            ["MIN"] = min,
            ["MAX"] = max,
            ["STEP"] = step,
            ["COUNT"] = count,
        };
        return Shard.OfSlurmTask(name => $"{values[name["SLURM_ARRAY_TASK_".Length..]]}");
    }
}
