namespace ResearchKit.Tests;

/// <summary>
/// A seeded choice of sites, each of which can supply only if it is open. Customers want about 0.1 and may be
/// oversupplied, so no bound on the flows shrinks M. Odd seeds let demand go unmet at a penalty, and every third seed
/// has binaries that close a site instead of opening it.
/// </summary>
internal sealed class BigMMilp
{
    // Dearer than opening a site, so it changes no optimum.
    private const double ResaleCost = 2000;

    private readonly double[] openingCosts;
    private readonly double[] demands;
    private readonly double[][] unitCosts;
    private readonly double penalty;
    private readonly bool binariesClose;

    /// <param name="seed">Fixes the data.</param>
    /// <param name="sites">The number of sites, and of customers.</param>
    /// <param name="reach">Customer i can be served by this many sites from i on, in a ring.</param>
    public BigMMilp(int seed, int sites, int reach)
    {
        var random = new Random(seed);
        openingCosts = [.. Enumerable.Range(0, sites).Select(_ => (double)random.Next(5, 40))];
        demands = [.. Enumerable.Range(0, sites).Select(_ => 0.05 * random.Next(1, 5))];
        double[] Costs() => [.. Enumerable.Range(0, reach).Select(_ => 10.0 * random.Next(0, 9))];
        unitCosts = [.. demands.Select(_ => Costs())];
        penalty = seed % 2 == 1 ? 200 : double.PositiveInfinity;
        binariesClose = seed % 3 == 2;
    }

    private int Sites => openingCosts.Length;

    private int Reach => unitCosts[0].Length;

    /// <summary>With resale between customers, presolve cannot tell that a flow need never exceed a demand.</summary>
    public MathProgram WriteTo(MathProgram program, double bigM, bool hasResale)
    {
        var sign = binariesClose ? -1 : 1;
        program.Offset = binariesClose ? openingCosts.Sum() : 0;
        var binaries = Array.ConvertAll(openingCosts, cost => program.AddColumn(0, 1, sign * cost, integer: true));
        var outflows = Array.ConvertAll(binaries, binary => new LinearForm((binary, -sign * bigM)));
        var supplies = Array.ConvertAll(demands, _ => new LinearForm());
        foreach (var (customer, supply) in supplies.Index())
        {
            foreach (var (step, cost) in unitCosts[customer].Index())
            {
                var flow = program.AddColumn(0, double.PositiveInfinity, cost);
                supply.Add(flow, 1);
                outflows[(customer + step) % Sites].Add(flow, 1);
            }

            if (double.IsFinite(penalty))
                supply.Add(program.AddColumn(0, double.PositiveInfinity, penalty), 1);
            if (!hasResale)
                continue;
            var resale = program.AddColumn(0, double.PositiveInfinity, ResaleCost);
            supply.Add(resale, -1);
            supplies[(customer + 1) % Sites].Add(resale, 1);
        }

        foreach (var (supply, demand) in supplies.Zip(demands))
            program.AddAtLeast(supply, demand);
        foreach (var outflow in outflows)
            program.AddAtMost(outflow, binariesClose ? bigM : 0);
        return program;
    }

    /// <summary>By enumerating the first sites of the ring, and dynamic programming along the rest.</summary>
    public double Optimum() => Enumerable.Range(0, 1 << (Reach - 1)).Min(OptimumStartingWith);

    /// <summary>A state has one bit for each of the next reach − 1 sites, which is set if the site is open.</summary>
    private double OptimumStartingWith(int start)
    {
        var best = new Dictionary<int, double> { [start] = 0 };
        for (var customer = 0; customer < Sites; customer++)
        {
            var next = new Dictionary<int, double>();
            foreach (var (state, cost) in best)
            {
                foreach (var window in new[] { state, state | (1 << (Reach - 1)) })
                {
                    var total = cost + CostOf(customer, window);
                    next[window >> 1] = Math.Min(total, next.GetValueOrDefault(window >> 1, total));
                }
            }

            best = next;
        }

        return best[start];
    }

    /// <summary>The cost of the customer and of the site of the same number.</summary>
    private double CostOf(int customer, int openSites)
    {
        var offers = unitCosts[customer].Where((_, step) => ((openSites >> step) & 1) == 1);
        return ((openSites & 1) * openingCosts[customer]) + (demands[customer] * offers.Append(penalty).Min());
    }
}
