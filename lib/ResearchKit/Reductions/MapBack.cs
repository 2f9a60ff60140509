namespace ResearchKit;

/// <summary>Turns the answers of a reduced problem into the original's. Whatever is not set stays as it is.</summary>
internal sealed record MapBack
{
    public static MapBack Identity { get; } = new();

    /// <summary>
    /// The original objective for each unit of the reduced one; negative if the original is maximised.
    /// </summary>
    public double ObjectiveUnit { get; init; } = 1;

    /// <summary>Whether the reduced objective measures something else, which earlier units do not apply to.</summary>
    public bool ReplacesObjective { get; init; }

    /// <summary>Maps the first-stage values.</summary>
    public Func<double[], double[]> Plan { get; init; } = plan => plan;

    /// <summary>Maps the recourse's values in one scenario.</summary>
    public Func<double[], double[]> Recourse { get; init; } = values => values;

    /// <summary>Maps the duals of the recourse rows in one scenario, as those of a minimisation.</summary>
    public Func<double[], double[]> Duals { get; init; } = duals => duals;

    /// <summary>Maps a scenario.</summary>
    public Func<double[], double[]> Scenario { get; init; } = scenario => scenario;

    /// <summary>The other way: a plan of the original as one of the reduced problem.</summary>
    public Func<double[], double[]> ReducedPlan { get; init; } = plan => plan;

    /// <summary>Maps an objective. The sum keeps a negative zero out of what users read.</summary>
    public double Objective(double value) => (ObjectiveUnit * value) + 0.0;

    /// <summary>The map that undoes a later reduction first, and then this one.</summary>
    public MapBack After(MapBack later) =>
        new()
        {
            ObjectiveUnit = later.ReplacesObjective ? later.ObjectiveUnit : ObjectiveUnit * later.ObjectiveUnit,
            ReplacesObjective = ReplacesObjective || later.ReplacesObjective,
            Plan = plan => Plan(later.Plan(plan)),
            Recourse = values => Recourse(later.Recourse(values)),
            Duals = duals => Duals(later.Duals(duals)),
            Scenario = scenario => Scenario(later.Scenario(scenario)),
            ReducedPlan = plan => later.ReducedPlan(ReducedPlan(plan)),
        };
}
