namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// The recourse of one design without an LP. Every client goes to its nearest working facility; with capacities, each
/// overload then moves along a cheapest chain of reassignments to a facility with room (successive shortest paths).
/// </summary>
internal sealed class ServiceCost
{
    private const int MostRememberedFacilities = 12;
    private const double Dust = 1e-9;

    private readonly int[] open;
    private readonly double[] costs;
    private readonly double[]? capacities;
    private readonly int clients;

    public ServiceCost(double[][] allCosts, double[]? allCapacities, IReadOnlyList<double> plan)
    {
        (open, clients) = ([.. Enumerable.Range(0, plan.Count).Where(j => plan[j] > 0.5)], allCosts.Length);
        capacities = allCapacities is null ? null : Array.ConvertAll(open, j => allCapacities[j]);
        costs = new double[clients * open.Length];
        for (var i = 0; i < clients; i++)
        {
            for (var j = 0; j < open.Length; j++)
                costs[(i * open.Length) + j] = allCosts[i][open[j]];
        }
    }

    public double UnderDemand(ReadOnlySpan<double> demand) => Solve(demand, failed: 0);

    /// <summary>Only the failures of open facilities matter, so few patterns recur and each is solved once.</summary>
    public ScenarioValue UnderFailures(double[] demand)
    {
        var known = new double[open.Length <= MostRememberedFacilities ? 1 << open.Length : 0];
        return failures =>
        {
            var failed = 0L;
            for (var j = 0; j < open.Length; j++)
                failed |= failures[open[j]] > 0.5 ? 1L << j : 0;
            return failed >= known.Length ? Solve(demand, failed) : known[failed] > 0 ? known[failed] : known[failed] = Solve(demand, failed);
        };
    }

    private double Solve(ReadOnlySpan<double> demand, long failed)
    {
        Span<int> working = stackalloc int[open.Length];
        var (count, spare, total) = (0, 0.0, 0.0);
        for (var j = 0; j < open.Length; j++)
        {
            if (((failed >> j) & 1) == 0)
                (working[count++], spare) = (j, spare + (capacities?[j] ?? double.PositiveInfinity));
        }

        for (var i = 0; i < clients; i++)
            spare -= demand[i];
        if (count == 0 || spare < -1e-7)
            return double.PositiveInfinity;

        Span<double> flow = stackalloc double[capacities is null ? 0 : costs.Length];
        Span<double> room = stackalloc double[open.Length];
        capacities?.CopyTo(room);
        working = working[..count];
        for (var i = 0; i < clients; i++)
        {
            var row = costs.AsSpan(i * open.Length, open.Length);
            var nearest = working[0];
            foreach (var j in working)
                nearest = row[j] < row[nearest] ? j : nearest;
            total += demand[i] * row[nearest];
            if (capacities is not null)
                (flow[(nearest * clients) + i], room[nearest]) = (demand[i], room[nearest] - demand[i]);
        }

        return capacities is null ? total : total + Rebalance(working, flow, room);
    }

    /// <summary>The extra cost of removing every overload. Prices on full facilities keep the edges non-negative for Dijkstra.</summary>
    private double Rebalance(ReadOnlySpan<int> working, Span<double> flow, Span<double> room)
    {
        Span<double> price = stackalloc double[open.Length], distance = stackalloc double[open.Length];
        Span<(int From, int Client)> via = stackalloc (int, int)[open.Length];
        var extra = 0.0;
        foreach (var source in working)
        {
            while (room[source] < -Dust)
            {
                distance.Fill(double.PositiveInfinity);
                var (at, settled) = (source, 0L);
                for (distance[source] = 0; at >= 0 && room[at] <= Dust;)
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
