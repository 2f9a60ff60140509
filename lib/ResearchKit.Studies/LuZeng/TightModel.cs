namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// An equivalent of the paper's model for the default algorithm. The rows w_ij ≤ d_i y_j (1 − u_j) cut off no cheapest
/// flow, and give a far tighter relaxation than a huge capacity does.
/// </summary>
internal static class TightModel
{
    /// <param name="written">Gives the first stage: its constraints and its costs.</param>
    /// <param name="network">Gives the recourse.</param>
    /// <param name="hasCapacities">False if no capacity can bind, so that their rows may go.</param>
    public static TwoStageModel Of(TwoStageModel written, ServiceNetwork network, bool hasCapacities)
    {
        var sites = network.Costs.Length;
        var variables = FacilityVariables.Declare(network.Hazard, sites);
        var (model, open, serve, uncertain) = variables;

        foreach (var row in written.Constraints.Where(row => row.Body.Terms.All(ServiceNetworkReader.IsFirstStage)))
            model.Add(new Constraint(FirstStagePart(row.Body, open), row.Relation), row.Name);

        Expression Works(int j) => network.Hazard == Hazard.Disruption ? open[j] * (1 - uncertain[j]) : open[j];
        model.Add(sites, i => serve.Row(i).Sum() >= network.Demand(variables, i), "demand");
        model.Add(sites, sites, (i, j) => serve[i, j] <= network.Demand(variables, i) * Works(j), "link");
        if (hasCapacities)
            model.Add(sites, j => serve.Column(j).Sum() <= network.Capacities[j] * Works(j), "capacity");

        model.Minimize(FirstStagePart(written.Objective!, open) + network.Cost(serve));
        model.Hints = Hints(network, hasCapacities, new RecourseWatch(model));
        return model;
    }

    private static Expression FirstStagePart(Expression written, VariableArray open)
    {
        Term[] terms = [.. written.Terms.Where(ServiceNetworkReader.IsFirstStage)];
        Expression Copy(Term term) => term.Decision is { } y ? term.Coefficient * open[y.Index] : term.Coefficient;
        return Expression.Sum(terms.Length, index => Copy(terms[index]));
    }

    private static RecourseHints Hints(ServiceNetwork network, bool hasCapacities, RecourseWatch watch)
    {
        ServiceCost Service(IReadOnlyList<double> plan)
        {
            watch.Check();
            return new ServiceCost(network, plan, hasCapacities);
        }

        if (network.Hazard == Hazard.Disruption)
        {
            return new RecourseHints
            {
                Evaluator = plan => Service(plan).UnderFailures(isExact: true),
                Relaxation = hasCapacities ? plan => Service(plan).UnderFailures(isExact: false) : null,
            };
        }

        // Without capacities, uncertain demand separates by client, which the library finds by itself.
        return hasCapacities
            ? new RecourseHints { IsSupermodular = true, Evaluator = plan => Service(plan).UnderDemand }
            : new RecourseHints();
    }
}
