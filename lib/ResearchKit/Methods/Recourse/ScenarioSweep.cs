using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// Q at every scenario of a list, for one plan after another. Blocks of the recourse that share no variable, such as
/// periods, are solved apart. Few bases recur in a small block, so most scenarios only need to be matched to a
/// <see cref="CriticalRegion"/>.
/// </summary>
internal sealed class ScenarioSweep : IDisposable
{
    private const int MostLanes = 8;
    private const int LeastScenariosPerLane = 8;

    private readonly ClassRecourse recourse;
    private readonly Atom[] atoms;
    private readonly bool takesShortcuts;
    private readonly CompiledModel[] blocks;

    // One LP for each lane of each block, so that its basis has the same history on any number of threads.
    private readonly RecourseLp?[] lanes;

    // The scenarios' bounding box.
    private readonly double[] least;
    private readonly double[] most;

    // Q of each block in each scenario, in the last run; NaN where it has not got to.
    private double[][] values = [];

    /// <param name="recourse">The recourse.</param>
    /// <param name="atoms">The scenarios.</param>
    /// <param name="takesShortcuts">False to solve one whole LP for each scenario, as the papers do.</param>
    public ScenarioSweep(ClassRecourse recourse, Atom[] atoms, bool takesShortcuts)
    {
        this.recourse = recourse;
        this.atoms = atoms;
        this.takesShortcuts = takesShortcuts;
        blocks = takesShortcuts ? recourse.Blocks : [recourse.Model];
        lanes = new RecourseLp?[blocks.Length * MostLanes];
        least = [.. atoms[0].Scenario];
        most = [.. atoms[0].Scenario];
        foreach (var atom in atoms)
        {
            for (var k = 0; k < least.Length; k++)
            {
                least[k] = Math.Min(least[k], atom.Scenario[k]);
                most[k] = Math.Max(most[k], atom.Scenario[k]);
            }
        }
    }

    /// <summary>The positions of the scenarios that share one cut.</summary>
    public static Range Bundle(int index, int bundleCount, int scenarioCount)
    {
        int Start(int bundle) => (int)((long)scenarioCount * bundle / bundleCount);
        return Start(index)..Start(index + 1);
    }

    /// <summary>
    /// Each scenario's Q and, unless there are no bundles, block by block the cut of each bundle's conditional mean.
    /// </summary>
    public (double[] Values, Cut[]? Cuts) Run(double[] plan, int bundleCount, int mostLanes = MostLanes)
    {
        var takesCuts = bundleCount > 0;
        var laneCount = LanesPerBlock(takesCuts ? bundleCount : MostLanes, mostLanes);
        var bundles = takesCuts ? bundleCount : laneCount;
        var threads = recourse.Context.Threads;
        var frames = threads.Map(blocks.Length, block => FrameOf(block, plan));
        values = Array.ConvertAll(blocks, _ => Array.ConvertAll(atoms, _ => double.NaN));
        var cuts = new Cut[blocks.Length * bundles];
        threads.Map(blocks.Length * laneCount, job =>
        {
            var (block, lane) = Math.DivRem(job, laneCount);
            var walk = StartWalk(frames[block], block, lane);
            var own = Bundle(lane, laneCount, bundles);
            for (var b = own.Start.Value; b < own.End.Value; b++)
            {
                var scenarios = Bundle(b, bundles, atoms.Length);
                cuts[(block * bundles) + b] = walk.Through(atoms, scenarios, values[block], withSlope: takesCuts);
            }

            return job;
        });

        var totals = values[0];
        foreach (var part in values[1..])
            TensorPrimitives.Add<double>(totals, part, totals);
        return (totals, takesCuts ? cuts : null);
    }

    /// <summary>How many scenarios a stopped run had finished.</summary>
    public int CountFinished() =>
        values.Length == 0
            ? 0
            : Enumerable.Range(0, atoms.Length).Count(i => values.All(block => !double.IsNaN(block[i])));

    public void Dispose() => Array.ForEach(lanes, lp => lp?.Dispose());

    /// <summary>As many as have enough scenarios and a bundle each, within the block's share of all lanes.</summary>
    private int LanesPerBlock(int mostBundles, int mostLanes)
    {
        var useful = Math.Min(atoms.Length / LeastScenariosPerLane, mostBundles);
        var share = (mostLanes + blocks.Length - 1) / blocks.Length;
        return Math.Clamp(useful, 1, share);
    }

    private RegionFrame FrameOf(int block, double[] plan) =>
        new(new RecourseAtPlan(blocks[block], plan, recourse.Varies), least, most);

    private RegionWalk StartWalk(RegionFrame frame, int block, int lane)
    {
        var lp = lanes[(block * MostLanes) + lane] ??= new RecourseLp(blocks[block], recourse.Context);
        var hasFewCoordinates = frame.Recourse.Active.Length <= RegionFrame.MostCoordinates;
        var keepsRegions = takesShortcuts && recourse.IsConvex && hasFewCoordinates;
        return new RegionWalk(frame, lp, keepsRegions, recourse.Context.Deadline);
    }
}
