namespace ResearchKit.Studies.LuZeng;

/// <summary>What every experiment on facility location takes: the model, its sets, and when a solve ends.</summary>
public abstract record FacilitySettings
{
    /// <summary>Writes (38) to (42) for an instance, as <see cref="FacilityLocation.From"/> takes them.</summary>
    public Func<FacilityInstance, TwoStageModel> Model
    {
        get;
        init => field = Guard.NotNull(value, nameof(Model));
    } = FacilityLocation.PublishedModel;

    /// <summary>Writes a row's ambiguity set, (40) or (43).</summary>
    public Func<FacilityLocation, PaperRow, AmbiguitySet> Ambiguity
    {
        get;
        init => field = Guard.NotNull(value, nameof(Ambiguity));
    } = (problem, row) => row.SetOn(problem);

    /// <summary>The relative gap at which a solve ends. The default is the paper's 0.5%.</summary>
    public double Gap
    {
        get;
        init => field = SettingChecks.Gap(value, nameof(Gap));
    } = RowTrial.PaperGap;

    /// <summary>The seconds for each run of the default algorithm or of an oracle. The default is 600.</summary>
    public double TimeLimit
    {
        get;
        init => field = SettingChecks.Seconds(value, nameof(TimeLimit));
    } = RowTrial.DefaultLimitSeconds;
}
