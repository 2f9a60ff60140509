namespace ResearchKit.Workbench.Tests;

/// <summary>The public face of the trial store.</summary>
public sealed class OwnSweepTests : IDisposable
{
    private static readonly int[] Seeds = [1, 2, 3, 4, 5];

    private readonly Scratch scratch = new();
    private readonly StringWriter log = new();
    private readonly List<int> computed = [];

    public void Dispose()
    {
        scratch.Dispose();
        log.Dispose();
    }

    [Fact]
    public void ASweepGoesOnWhereItCrashed()
    {
        var store = new TrialStore(scratch.Folder) { Log = log };
        Assert.Throws<DivideByZeroException>(() =>
            store.Sweep("squares", Seeds, seed => Square(seed) + (0 / (3 - seed)))
        );
        Assert.Equal([1, 4, 9, 16, 25], Sweep(store));
        Assert.Equal([1, 2, 3, 3, 4, 5], computed);
    }

    [Fact]
    public void ShardsComputeEachTrialOnceAndAPlainRunMergesThem()
    {
        Assert.Equal([4, 16], Sweep(new(scratch.Folder) { Shard = new(2, 2), Log = log }));
        Assert.Contains("leaves out 3 unfinished trials", log.ToString());
        Sweep(new(scratch.Folder) { Shard = new(1, 2), Log = log });
        Assert.Equal([1, 4, 9, 16, 25], Sweep(new(scratch.Folder) { Log = log }));
        Assert.Equal([2, 4, 1, 3, 5], computed);
    }

    [Fact]
    public void AnOlderVersionIsReadWithOneNoticeUntilAFreshRun()
    {
        Sweep(new(scratch.Folder) { Log = log });
        Sweep(new(scratch.Folder) { Version = 2, Log = log });
        Assert.Equal(5, computed.Count);
        Assert.Single(log.ToString().Split('\n'), line => line.Contains("made by version 1"));

        Sweep(
            new(scratch.Folder)
            {
                Version = 2,
                Fresh = true,
                Log = log,
            }
        );
        Sweep(
            new(scratch.Folder)
            {
                Version = 2,
                Fresh = true,
                Log = log,
            }
        );
        Assert.Equal(10, computed.Count);
    }

    [Fact]
    public void AWholeSolutionIsRefusedWithAdvice()
    {
        var model = new TwoStageModel();
        model.Minimize(model.FirstStage.Continuous("order") + model.Uncertain("demand"));
        var store = new TrialStore(scratch.Folder) { Log = log };
        var refusal = Assert.Throws<ArgumentException>(() => store.Sweep("solves", Seeds, seed => model.Solve(
                    Criterion.Expectation([
                        [seed],
                    ])
                )));
        Assert.Contains("numbers", refusal.Message);
    }

    private int Square(int seed)
    {
        computed.Add(seed);
        return seed * seed;
    }

    private int[] Sweep(TrialStore store) => [.. store.Sweep("squares", Seeds, Square).Select(trial => trial.Result)];
}
