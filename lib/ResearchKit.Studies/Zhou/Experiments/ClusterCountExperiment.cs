namespace ResearchKit.Studies.Zhou;

/// <summary>Table 3: the base case, solved with several numbers of clusters. The defaults are the paper's.</summary>
public sealed record ClusterCountExperiment
{
    /// <summary>The model and its inputs.</summary>
    public GreenCase Case
    {
        get;
        init => field = Guard.NotNull(value, nameof(Case));
    } = new();

    /// <summary>The numbers of clusters to try, besides the case's own.</summary>
    public IReadOnlyList<int> Counts
    {
        get;
        init => field = Setting.List(value, nameof(Counts), count => count > 0, "positive");
    } = [2, 4, 6, 8, 10, 12];

    /// <summary>Solves for each number as the results are read, from the fewest clusters to the most.</summary>
    public IEnumerable<GreenOptimum> Run(CancellationToken cancellationToken = default) =>
        RunWith(new TrialRunner(cancellationToken));

    internal IEnumerable<GreenOptimum> RunWith(TrialRunner runner) =>
        runner.Each(Counts.Union([Case.Clusters]).Order(), count =>
        {
            var inputs = Case with { Clusters = count };
            return new GreenOptimum(inputs, BaseTrial.Run(inputs, runner));
        });
}
