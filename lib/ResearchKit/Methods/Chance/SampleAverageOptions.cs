namespace ResearchKit;

/// <summary>The settings of one sample average problem.</summary>
public sealed record SampleAverageOptions
{
    /// <summary>The MILP; by default the tightened one.</summary>
    public ChanceFormulation Formulation
    {
        get;
        init =>
            field = Enum.IsDefined(value) ? value : throw new ArgumentException($"There is no formulation {value}.");
    }

    /// <summary>
    /// γ/α′: the share γ of samples that may be violated, relative to each constraint's adjusted risk. The default is
    /// 1.
    /// </summary>
    public double RiskRatio
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RiskRatio));
    } = 1;

    /// <summary>The solver; by default HiGHS.</summary>
    public Solver Solver
    {
        get;
        init => field = Guard.NotNull(value);
    } = Solver.Highs;

    /// <summary>The MILP's relative gap. The default is 1e-4.</summary>
    public double RelativeGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RelativeGap));
    } = 1e-4;

    /// <summary>The most time to spend on one MILP, or null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Guard.TimeLimit(value);
    }
}
