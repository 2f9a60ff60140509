namespace ResearchKit.Studies.LuZeng;

/// <summary>The numbers of the recourse (39) or (42).</summary>
/// <param name="Hazard">Which of the two it is.</param>
/// <param name="Costs">c_ij, by client and site.</param>
/// <param name="Demands">Under failures d_i; under uncertain demand the factor on d_i, 1 in the paper.</param>
/// <param name="Capacities">F_j.</param>
internal sealed record ServiceNetwork(Hazard Hazard, double[][] Costs, double[] Demands, double[] Capacities)
{
    /// <summary>Each client's sites, from the nearest.</summary>
    public int[][] Preferences { get; } =
    [.. Costs.Select(row => Enumerable.Range(0, row.Length).OrderBy(j => row[j]).ToArray())];

    /// <summary>Whether some facility is too small to serve everyone in every scenario.</summary>
    public bool CanOverload(UncertaintySet support)
    {
        var mostDemand =
            Hazard == Hazard.Demand ? Demands.Zip(support.Upper, (factor, most) => factor * most).Sum() : Demands.Sum();
        return Capacities.Min() < mostDemand;
    }

    public Expression Demand(FacilityVariables variables, int client) =>
        Hazard == Hazard.Demand ? Demands[client] * variables.Uncertain[client] : Demands[client];

    public Expression Cost(VariableArray serve) =>
        Expression.Sum(Costs.Length, Costs.Length, (i, j) => Costs[i][j] * serve[i, j]);

    /// <summary>Adds the rows of (39) or (42), and makes the service cost the objective.</summary>
    public void AddPublishedRecourse(FacilityVariables variables)
    {
        var (model, open, serve, uncertain) = variables;
        model.Add(open.Count, i => serve.Row(i).Sum() >= Demand(variables, i), "demand");
        model.Add(open.Count, j => serve.Column(j).Sum() <= Capacities[j] * open[j], "capacity");
        if (Hazard == Hazard.Disruption)
            model.Add(open.Count, j => serve.Column(j).Sum() <= Capacities[j] * (1 - uncertain[j]), "failure");
        model.Minimize(Cost(serve));
    }
}
