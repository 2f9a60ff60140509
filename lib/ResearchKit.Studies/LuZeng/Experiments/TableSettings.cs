namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// The model, instances and limits behind one of Tables 2 to 8. The table has a row for each combination of the lists;
/// a list left null is the paper's. Rows that the paper lacks are solved too, and have no printed value.
/// </summary>
/// <param name="Table">The table's number, which sets the hazards, the kind of set and the capacities.</param>
public sealed record TableSettings(int Table) : FacilitySettings
{
    /// <summary>Writes the objective of (38) and (41), by default with the paper's ρ = 0.5.</summary>
    public Func<FacilityLocation, AmbiguitySet, Criterion> Objective
    {
        get;
        init => field = Guard.NotNull(value, nameof(Objective));
    } = (problem, ambiguity) => problem.CriterionOf(ambiguity);

    /// <summary>The values of |I|.</summary>
    public IReadOnlyList<int>? SiteCounts
    {
        get;
        init => field = SettingChecks.Each(value, nameof(SiteCounts), Guard.Positive);
    }

    /// <summary>The values of p. As in the paper, at most k = ⌊p / 2⌋ facilities fail.</summary>
    public IReadOnlyList<int>? FacilityCounts
    {
        get;
        init => field = SettingChecks.Each(value, nameof(FacilityCounts), Guard.Positive);
    }

    /// <summary>The values of N, for the Wasserstein sets.</summary>
    public IReadOnlyList<int>? SampleCounts
    {
        get;
        init => field = SettingChecks.Each(value, nameof(SampleCounts), Guard.Positive);
    }

    /// <summary>The column r under demand: a moment set's r, a radius, or in Table 8 a squared radius.</summary>
    public IReadOnlyList<double>? DemandR
    {
        get;
        init => field = SettingChecks.Each(value, nameof(DemandR), Guard.NonNegative);
    }

    /// <summary>The column r under failures: a moment set's r, or a radius.</summary>
    public IReadOnlyList<double>? FailureR
    {
        get;
        init => field = SettingChecks.Each(value, nameof(FailureR), Guard.NonNegative);
    }

    /// <summary>Draws the samples and the capacities. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The default algorithm's gap on rows without samples and capacities, whose digits can be compared with the
    /// printed ones. The default is 1e-4.
    /// </summary>
    public double ExactGap
    {
        get;
        init => field = SettingChecks.Gap(value, nameof(ExactGap));
    } = 1e-4;

    /// <summary>
    /// The published algorithms that also solve each row, on the model as written: any of C&amp;CG-DRO, Basic C&amp;CG,
    /// Benders-DRO and Basic Benders. By default none.
    /// </summary>
    public IReadOnlyList<string> Algorithms
    {
        get;
        init => field = [.. Guard.NotNull(value, nameof(Algorithms)).Select(Published).Distinct()];
    } = [];

    /// <summary>A published algorithm's seconds for each row. The default is the paper's 7,200.</summary>
    public double PublishedTimeLimit
    {
        get;
        init => field = SettingChecks.Seconds(value, nameof(PublishedTimeLimit));
    } = 7_200;

    /// <summary>A published algorithm's iterations for each row, or null for no limit, as in the paper.</summary>
    public int? PublishedIterationLimit
    {
        get;
        init => field = value is { } limit ? Guard.Positive(limit, nameof(PublishedIterationLimit)) : null;
    }

    /// <summary>The published algorithms run on this many of the first rows.</summary>
    internal int PublishedRows { get; init; } = int.MaxValue;

    /// <summary>Whether a second solver confirms each optimum that can be compared with a printed one.</summary>
    internal bool Verifies { get; init; }

    /// <summary>The ledger runs the table's own algorithms. Quick takes the smallest size and sample.</summary>
    internal static TableSettings OfLedger(int table, Profile profile)
    {
        var paper = new TableSettings(table)
        {
            Algorithms = [.. PaperRow.OfTable(table)[0].Printed.Select(printed => printed.Algorithm)],
            PublishedTimeLimit = RowTrial.BaselineSeconds(profile),
            Verifies = true,
        };
        return profile == Profile.Paper
            ? paper
            : paper with
            {
                SiteCounts = [15],
                SampleCounts = [50],
                PublishedRows = 1,
            };
    }

    private static string Published(string name) =>
        RowTrial.PublishedMethods.Contains(name)
            ? name
            : throw new ArgumentException(
                $"Algorithms has '{name}'. Choose among {string.Join(", ", RowTrial.PublishedMethods)}."
            );
}
