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
    private readonly RecourseLp?[] lanes;
    private readonly double[] least;
    private readonly double[] most;

    /// <param name="recourse">The recourse.</param>
    /// <param name="atoms">The scenarios.</param>
    /// <param name="takesShortcuts">False to solve one whole LP for each scenario, as the papers do.</param>
    public ScenarioSweep(ClassRecourse recourse, Atom[] atoms, bool takesShortcuts)
    {
        (this.recourse, this.atoms, this.takesShortcuts) = (recourse, atoms, takesShortcuts);
        blocks = takesShortcuts ? recourse.Blocks : [recourse.Model];
        lanes = new RecourseLp?[blocks.Length * MostLanes];
        (least, most) = ([.. atoms[0].Scenario], [.. atoms[0].Scenario]);
        foreach (var atom in atoms)
        {
            for (var k = 0; k < least.Length; k++)
                (least[k], most[k]) = (Math.Min(least[k], atom.Scenario[k]), Math.Max(most[k], atom.Scenario[k]));
        }
    }

    /// <summary>The positions of the scenarios that share one cut.</summary>
    public static Range Bundle(int index, int bundleCount, int scenarioCount) =>
        (int)((long)scenarioCount * index / bundleCount)..(int)((long)scenarioCount * (index + 1) / bundleCount);

    /// <summary>
    /// Each scenario's Q and, unless there are no bundles, block by block the cut of each bundle's conditional mean.
    /// </summary>
    public (double[] Values, Cut[]? Cuts) Run(double[] plan, int bundleCount, int mostLanes = MostLanes)
    {
        var used = Math.Clamp(
            Math.Min(atoms.Length / LeastScenariosPerLane, bundleCount > 0 ? bundleCount : MostLanes),
            1,
            (mostLanes + blocks.Length - 1) / blocks.Length
        );
        var bundles = bundleCount > 0 ? bundleCount : used;
        var frames = recourse.Context.Threads.Map(blocks.Length, b => new RegionFrame(
            new RecourseAtPlan(blocks[b], plan, recourse.Varies),
            least,
            most
        ));
        var (values, cuts) = (
            Array.ConvertAll(blocks, _ => new double[atoms.Length]),
            new Cut[blocks.Length * bundles]
        );
        recourse.Context.Threads.Map(blocks.Length * used, job =>
        {
            var (block, lane) = Math.DivRem(job, used);
            var lp = lanes[(block * MostLanes) + lane] ??= new RecourseLp(blocks[block], recourse.Context);
            var walk = new Walk(
                frames[block],
                lp,
                takesShortcuts
                    && recourse.IsConvex
                    && frames[block].Recourse.Active.Length <= RegionFrame.MostCoordinates,
                recourse.Context.Deadline
            );
            var own = Bundle(lane, used, bundles);
            for (var b = own.Start.Value; b < own.End.Value; b++)
                cuts[(block * bundles) + b] = walk.Through(
                    atoms,
                    Bundle(b, bundles, atoms.Length),
                    values[block],
                    withSlope: bundleCount > 0
                );
            return job;
        });
        foreach (var part in values[1..])
            System.Numerics.Tensors.TensorPrimitives.Add<double>(values[0], part, values[0]);
        return (values[0], bundleCount > 0 ? cuts : null);
    }

    public void Dispose() => Array.ForEach(lanes, lp => lp?.Dispose());

    /// <summary>
    /// One lane's pass over its scenarios of one block, with the regions met so far, the busiest first.
    /// </summary>
    private sealed class Walk(RegionFrame frame, RecourseLp lp, bool keepsRegions, Deadline deadline)
    {
        // Regions are made on trust at first, and then only while they are met again often enough to pay.
        private const int RegionsOnTrust = 24;
        private const int MostRegions = 500;

        private readonly List<CriticalRegion> regions = [];
        private readonly double[] offsets = frame.Constant(1);
        private int attempts;
        private int hits;

        public Cut Through(Atom[] atoms, Range bundle, double[] values, bool withSlope)
        {
            var (weight, mean, slope) = (
                atoms[bundle].Sum(atom => atom.Probability),
                0.0,
                new double[frame.Recourse.Plan.Length]
            );

            // A cut's slope is linear in the scenario, so each solution adds its own once, at the mean of its
            // scenarios.
            var shares = new Dictionary<RecourseResult, (double Weight, double[] Sum)>(
                ReferenceEqualityComparer.Instance
            );
            for (var i = bundle.Start.Value; i < bundle.End.Value; i++)
            {
                var (scenario, share) = (atoms[i].Scenario, atoms[i].Probability / weight);
                var (result, isShared) = Solve(scenario, out values[i]);
                mean += share * values[i];
                if (withSlope && isShared)
                {
                    var (before, sum) = shares.TryGetValue(result, out var known)
                        ? known
                        : (0, new double[scenario.Length]);
                    System.Numerics.Tensors.TensorPrimitives.MultiplyAdd<double>(scenario, share, sum, sum);
                    shares[result] = (before + share, sum);
                }
                else if (withSlope && result.IsFeasible)
                {
                    frame.Recourse.AddPlanGradient(result, scenario, share, slope);
                }
            }

            foreach (var (result, (total, sum)) in shares)
                frame.Recourse.AddPlanGradient(result, Array.ConvertAll(sum, part => part / total), total, slope);
            return new Cut(mean, slope);
        }

        private (RecourseResult Result, bool IsShared) Solve(double[] scenario, out double value)
        {
            frame.Place(scenario, offsets);
            for (var r = 0; r < regions.Count; r++)
            {
                if (regions[r] is var region && region.Holds(offsets))
                {
                    (regions[r / 2], regions[r], value) = (region, regions[r / 2], region.ValueAt(offsets));
                    if (++hits % 4096 == 0)
                        deadline.ThrowIfPassed();
                    return (region.Result, true);
                }
            }

            var result = lp.Solve(frame.Recourse, scenario, deadline);
            value = result.Value;
            if (keepsRegions && result.IsFeasible && attempts < Math.Min(MostRegions, RegionsOnTrust + (hits / 2)))
            {
                attempts++;
                if (lp.Basis() is { } basis && CriticalRegion.Of(frame, basis, result, offsets) is { } found)
                    regions.Add(found);
            }

            return (result, false);
        }
    }
}
