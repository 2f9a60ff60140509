namespace ResearchKit.Studies.Zhou;

/// <summary>Figure 11: the base case over a grid of both targets. The defaults are the paper's.</summary>
public sealed record TargetExperiment
{
    /// <summary>The model and its inputs, whose two targets the grid replaces.</summary>
    public GreenCase Case
    {
        get;
        init => field = Guard.NotNull(value, nameof(Case));
    } = new();

    /// <summary>The values of τ in (10), in percent.</summary>
    public IReadOnlyList<double> GreenTargets
    {
        get;
        init => field = Percentages(value, nameof(GreenTargets));
    } = [2, 4, 6, 8, 10, 12, 14, 16, 18];

    /// <summary>The values of λ in (12), in percent.</summary>
    public IReadOnlyList<double> ServiceTargets
    {
        get;
        init => field = Percentages(value, nameof(ServiceTargets));
    } = [90, 92, 94, 96, 98, 100];

    /// <summary>The settings of the ledger's run at a profile.</summary>
    public static TargetExperiment Of(Profile profile) =>
        profile == Profile.Paper
            ? new()
            : new()
            {
                Case = GreenCase.Of(profile),
                GreenTargets = [2, 10, 18],
                ServiceTargets = [90, 100],
            };

    /// <summary>Solves for each pair of targets as the results are read.</summary>
    public IEnumerable<GreenOptimum> Run(CancellationToken cancellationToken = default) =>
        RunWith(new TrialRunner(cancellationToken));

    internal IEnumerable<GreenOptimum> RunWith(TrialRunner runner)
    {
        var grid = from green in GreenTargets from service in ServiceTargets select (Green: green, Service: service);
        return runner.Each(grid, targets =>
        {
            var manufacturer = Case.Manufacturer with
            {
                GreenShare = targets.Green / 100,
                ServiceLevel = targets.Service / 100,
            };
            var inputs = Case with { Manufacturer = manufacturer };
            return new GreenOptimum(inputs, BaseTrial.Run(inputs, runner));
        });
    }

    private static double[] Percentages(IReadOnlyList<double> values, string name) =>
        [.. Setting.List(values, name, value => value is >= 0 and <= 100, "percentages from 0 to 100").Order()];
}
