namespace ResearchKit.Studies.LuZeng;

/// <summary>A facility location model with its y, its w, and its d or u.</summary>
internal sealed record FacilityVariables(
    TwoStageModel Model,
    VariableArray Open,
    VariableArray Serve,
    VariableArray Uncertain
)
{
    /// <summary>A model that has these variables and nothing else.</summary>
    public static FacilityVariables Declare(Hazard hazard, int sites)
    {
        var model = new TwoStageModel();
        return new FacilityVariables(
            model,
            model.FirstStage.Binary("open", sites),
            model.Recourse.Continuous("serve", (sites, sites)),
            model.Uncertain(hazard == Hazard.Disruption ? "failed" : "demand", sites)
        );
    }

    /// <summary>Finds them in a user's model.</summary>
    public static FacilityVariables Of(TwoStageModel model, int sites)
    {
        var open = model.FirstStage.Variables.FirstOrDefault(array => array.Name == "open");
        if (open?.Count != sites)
            throw new ArgumentException(
                $"The model needs first-stage variables named 'open', one for each of the {sites} sites."
            );
        var serve = model.Recourse.Variables.FirstOrDefault(array => array.Name == "serve");
        if (serve?.Count != sites * sites)
            throw new ArgumentException($"The model needs {sites}×{sites} recourse variables named 'serve'.");
        if (model.UncertainValues is not [var uncertain] || uncertain.Count != sites)
            throw new ArgumentException(
                $"The model needs a single array of uncertain values, one for each of the {sites} sites."
            );
        return new FacilityVariables(model, open, serve, uncertain);
    }
}
