using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// One lane's pass over its scenarios of one block in a <see cref="ScenarioSweep"/>, with the regions met so far, the
/// busiest first.
/// </summary>
internal sealed class RegionWalk(RegionFrame frame, RecourseLp lp, bool keepsRegions, Deadline deadline)
{
    // Regions are made on trust at first, and then only while they are met again often enough to pay.
    private const int RegionsOnTrust = 24;
    private const int MostRegions = 500;
    private const int HitsBetweenDeadlineChecks = 4096;

    private readonly List<CriticalRegion> regions = [];
    private readonly double[] offsets = frame.Constant(1);
    private int attempts;
    private int hits;

    /// <summary>Writes the value of each scenario of a bundle, and returns the cut of their conditional mean.</summary>
    public Cut Through(Atom[] atoms, Range bundle, double[] values, bool withSlope)
    {
        var probability = atoms[bundle].Sum(atom => atom.Probability);
        var mean = 0.0;
        var slope = new double[frame.Recourse.Plan.Length];

        // A cut's slope is linear in the scenario, so each region adds its own once, at the mean of its scenarios.
        var visits = new Dictionary<CriticalRegion, Visits>();
        for (var i = bundle.Start.Value; i < bundle.End.Value; i++)
        {
            var scenario = atoms[i].Scenario;
            var weight = atoms[i].Probability / probability;
            frame.Place(scenario, offsets);
            var region = FindRegion();
            if (region is null)
            {
                var result = Solve(scenario);
                values[i] = result.Value;
                if (withSlope && result.IsFeasible)
                    frame.Recourse.AddPlanGradient(result, scenario, weight, slope);
            }
            else
            {
                values[i] = region.ValueAt(offsets);
                if (withSlope)
                    VisitsOf(region, visits).Add(scenario, weight);
            }

            mean += weight * values[i];
        }

        foreach (var (region, visited) in visits)
            frame.Recourse.AddPlanGradient(region.Result, visited.Mean(), visited.Weight, slope);
        return new Cut(mean, slope);
    }

    private Visits VisitsOf(CriticalRegion region, Dictionary<CriticalRegion, Visits> visits)
    {
        if (!visits.TryGetValue(region, out var visited))
            visits[region] = visited = new Visits(frame.Reference.Length);
        return visited;
    }

    /// <summary>A known region that holds the scenario last placed. It moves halfway to the front.</summary>
    private CriticalRegion? FindRegion()
    {
        for (var r = 0; r < regions.Count; r++)
        {
            var region = regions[r];
            if (!region.Holds(offsets))
                continue;
            regions[r] = regions[r / 2];
            regions[r / 2] = region;
            if (++hits % HitsBetweenDeadlineChecks == 0)
                deadline.ThrowIfPassed();
            return region;
        }

        return null;
    }

    /// <summary>Solves the LP, and keeps the region of its basis while regions pay.</summary>
    private RecourseResult Solve(double[] scenario)
    {
        var result = lp.Solve(frame.Recourse, scenario, deadline);
        var affordable = Math.Min(MostRegions, RegionsOnTrust + (hits / 2));
        if (keepsRegions && result.IsFeasible && attempts < affordable)
        {
            attempts++;
            var region = lp.RegionOfBasis(frame, result, offsets);
            if (region is not null)
                regions.Add(region);
        }

        return result;
    }

    /// <summary>The weighted sum of the scenarios that fell in one region.</summary>
    private sealed class Visits(int dimension)
    {
        private readonly double[] sum = new double[dimension];

        public double Weight { get; private set; }

        public void Add(double[] scenario, double weight)
        {
            TensorPrimitives.MultiplyAdd<double>(scenario, weight, sum, sum);
            Weight += weight;
        }

        public double[] Mean() => Array.ConvertAll(sum, part => part / Weight);
    }
}
