namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// The recourse of one design without an LP. Every client goes to its nearest working facility; with capacities, each
/// overload then moves along a cheapest chain of reassignments to a facility with room (successive shortest paths).
/// </summary>
internal sealed class ServiceCost
{
    private const double Dust = 1e-9;

    // Facilities are numbered by their position among the open ones.
    private readonly int[] open;
    private readonly double[]? capacities;
    private readonly double[] demands;
    private readonly int clients;
    private readonly double[] costs;
    private readonly byte[] preferences;

    public ServiceCost(ServiceNetwork network, IReadOnlyList<double> plan, bool hasCapacities)
    {
        Span<int> sites = stackalloc int[plan.Count],
            position = stackalloc int[plan.Count];
        var count = 0;
        for (var j = 0; j < plan.Count; j++)
        {
            position[j] = plan[j] > 0.5 ? count : -1;
            if (position[j] >= 0)
                sites[count++] = j;
        }

        (open, clients) = (sites[..count].ToArray(), network.Costs.Length);
        capacities = hasCapacities ? Array.ConvertAll(open, j => network.Capacities[j]) : null;
        demands = network.Demands;
        (costs, preferences) = (new double[clients * count], new byte[clients * count]);
        for (var i = 0; i < clients; i++)
        {
            var rank = i * count;
            foreach (var j in network.Preferences[i])
            {
                if (position[j] >= 0)
                    (costs[(i * count) + position[j]], preferences[rank++]) = (network.Costs[i][j], (byte)position[j]);
            }
        }
    }

    public double UnderDemand(ReadOnlySpan<double> scenario)
    {
        Span<double> demand = stackalloc double[clients];
        for (var i = 0; i < clients; i++)
            demand[i] = demands[i] * scenario[i];
        return Solve(demand, failed: 0, isExact: true);
    }

    /// <summary>
    /// The cost as a function of the failures. If not exact it leaves overloads in place, and so is a lower bound.
    /// Only the failures of open facilities matter, so patterns recur, and those that need rebalancing are remembered.
    /// </summary>
    public RecourseEvaluator UnderFailures(bool isExact)
    {
        var known = isExact && capacities is not null ? new Dictionary<long, double>() : null;
        return failures =>
        {
            var failed = 0L;
            for (var j = 0; j < open.Length; j++)
                failed |= (long)failures[open[j]] << j;
            return known is null ? Solve(demands, failed, isExact)
                : known.TryGetValue(failed, out var cost) ? cost
                : known[failed] = Solve(demands, failed, isExact);
        };
    }

    private double Solve(ReadOnlySpan<double> demand, long failed, bool isExact)
    {
        if (failed == (1L << open.Length) - 1 || !HasRoom(demand, failed))
            return double.PositiveInfinity;
        var rebalances = isExact && capacities is not null;
        Span<double> flow = stackalloc double[rebalances ? costs.Length : 0],
            room = stackalloc double[rebalances ? open.Length : 0];
        var total = 0.0;
        for (var i = 0; i < clients; i++)
        {
            var rank = i * open.Length;
            while (((failed >> preferences[rank]) & 1) == 1)
                rank++;
            int nearest = preferences[rank];
            total += demand[i] * costs[(i * open.Length) + nearest];
            if (rebalances)
                (flow[(nearest * clients) + i], room[nearest]) = (demand[i], room[nearest] - demand[i]);
        }

        if (!rebalances)
            return total;
        Span<int> working = stackalloc int[open.Length];
        var count = 0;
        for (var j = 0; j < open.Length; j++)
        {
            room[j] += capacities![j];
            if (((failed >> j) & 1) == 0)
                working[count++] = j;
        }

        return total + Rebalance(working[..count], flow, room);
    }

    private bool HasRoom(ReadOnlySpan<double> demand, long failed)
    {
        if (capacities is null)
            return true;
        var spare = 0.0;
        for (var j = 0; j < open.Length; j++)
            spare += (1 - ((failed >> j) & 1)) * capacities[j];
        foreach (var amount in demand)
            spare -= amount;
        return spare >= -1e-7;
    }

    /// <summary>
    /// The extra cost of removing every overload. Prices on full facilities keep the edges non-negative for Dijkstra.
    /// </summary>
    private double Rebalance(ReadOnlySpan<int> working, Span<double> flow, Span<double> room)
    {
        Span<double> price = stackalloc double[open.Length],
            distance = stackalloc double[open.Length];
        Span<(int From, int Client)> via = stackalloc (int, int)[open.Length];
        var extra = 0.0;
        foreach (var source in working)
        {
            while (room[source] < -Dust)
            {
                distance.Fill(double.PositiveInfinity);
                var (at, settled) = (source, 0L);
                for (distance[source] = 0; at >= 0 && room[at] <= Dust; )
                {
                    settled |= 1L << at;
                    for (var i = 0; i < clients; i++)
                    {
                        if (flow[(at * clients) + i] <= Dust)
                            continue;
                        var row = costs.AsSpan(i * open.Length, open.Length);
                        foreach (var j in working)
                        {
                            var through = distance[at] + row[j] + price[j] - row[at] - price[at];
                            if (through < distance[j] && ((settled >> j) & 1) == 0)
                                (distance[j], via[j]) = (through, (at, i));
                        }
                    }

                    at = -1;
                    foreach (var j in working)
                        at = ((settled >> j) & 1) == 0 && (at < 0 || distance[j] < distance[at]) ? j : at;
                }

                // Total capacity was checked, so what is left without room is rounding dust.
                if (at < 0)
                    break;
                foreach (var j in working)
                    price[j] += ((settled >> j) & 1) == 1 ? distance[at] - distance[j] : 0;
                var amount = Math.Min(-room[source], room[at]);
                for (var j = at; j != source; j = via[j].From)
                    amount = Math.Min(amount, flow[(via[j].From * clients) + via[j].Client]);
                for (var j = at; j != source; j = via[j].From)
                {
                    var (from, client) = via[j];
                    flow[(from * clients) + client] -= amount;
                    flow[(j * clients) + client] += amount;
                    extra += amount * (costs[(client * open.Length) + j] - costs[(client * open.Length) + from]);
                }

                (room[source], room[at]) = (room[source] + amount, room[at] - amount);
            }
        }

        return extra;
    }
}
