namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// Lu and Zeng's facility location models (38) to (42) on the US state capitals, with their ambiguity sets. Open p
/// facilities, at no fixed cost, to minimise ρ times the nominal service cost plus 1 − ρ times its worst expectation.
/// </summary>
public sealed class FacilityLocation
{
    private readonly FacilityInstance instance;

    /// <summary>Builds the model.</summary>
    /// <param name="instance">Its size and kind.</param>
    /// <param name="asPublished">
    /// Whether to keep the paper's rows, in which a huge capacity stands for none. Otherwise each flow is bounded by
    /// its client's demand, which gives the same costs and a far tighter relaxation, and the model carries hints.
    /// </param>
    public FacilityLocation(FacilityInstance instance, bool asPublished = false)
        : this(Guard.NotNull(instance), PublishedModel(instance), asPublished) { }

    private FacilityLocation(FacilityInstance instance, TwoStageModel written, bool asPublished)
    {
        this.instance = instance;
        Sites = instance.Sites().AsReadOnly();
        Support =
            instance.Hazard == Hazard.Disruption
                ? UncertaintySet.Binary(instance.SiteCount, instance.MostFailures)
                : UncertaintySet.Box(
                    Scaled(1 - FacilityInstance.DemandSpread),
                    Scaled(1 + FacilityInstance.DemandSpread)
                );

        var network = ServiceNetworkReader.Read(FacilityVariables.Of(written, instance.SiteCount), instance.Hazard);
        var canBind = instance.IsCapacitated || network?.CanOverload(Support) == true;
        Capacities = canBind ? (network?.Capacities ?? instance.Capacities()).AsReadOnly() : null;
        HasPublishedRecourse = network is not null;

        // Hints that the modeller gave are theirs to keep.
        var keepsRows = asPublished || network is null || written.Hints != new RecourseHints();
        Model = keepsRows ? written : TightModel.Of(written, network!, canBind);
        (_, Open, Serve, Uncertain) = FacilityVariables.Of(Model, instance.SiteCount);
    }

    /// <summary>The two-stage model.</summary>
    public TwoStageModel Model { get; }

    /// <summary>y_j: whether site j gets a facility.</summary>
    public VariableArray Open { get; }

    /// <summary>w_ij: the demand of client i that facility j serves.</summary>
    public VariableArray Serve { get; }

    /// <summary>The demands d or the failures u.</summary>
    public VariableArray Uncertain { get; }

    /// <summary>The sites, most populous state first.</summary>
    public IReadOnlyList<Site> Sites { get; }

    /// <summary>F_j, or null without capacities.</summary>
    public IReadOnlyList<double>? Capacities { get; }

    /// <summary>The demand box 𝒟, or the failure patterns 𝒰.</summary>
    public UncertaintySet Support { get; }

    /// <summary>The normal scenario: nominal demand, and no failure.</summary>
    public double[] Nominal => Scaled(instance.Hazard == Hazard.Demand ? 1 : 0);

    /// <summary>Whether the recourse has the rows of (39) or (42), with whatever numbers, and no others.</summary>
    internal bool HasPublishedRecourse { get; }

    /// <summary>
    /// The problem for a model that you wrote. If its recourse has the rows of (39) or (42), with whatever costs,
    /// demands and capacities, <see cref="Model"/> is an equivalent one that solves much faster: your first stage, each
    /// flow bounded by its client's demand, and hints made from your numbers. Any other model is kept as written.
    /// </summary>
    /// <param name="instance">Gives the sites, the support and the samples.</param>
    /// <param name="model">
    /// It must declare <c>open</c> and <c>serve</c> by those names, and one uncertain value for each site. Finish it
    /// first: the hints refuse a recourse that is changed afterwards.
    /// </param>
    /// <param name="asPublished">Whether to keep the model as written in any case.</param>
    public static FacilityLocation From(FacilityInstance instance, TwoStageModel model, bool asPublished = false) =>
        new(Guard.NotNull(instance), Guard.NotNull(model), asPublished);

    /// <summary>Seeded scenarios, uniform on the support. A longer list begins with the shorter one.</summary>
    public double[][] Sample(int count) => instance.Samples(count);

    /// <summary>
    /// The moment sets of (40) and (43): E[d] ≤ d̄ (1 + r v), or E[u] ≤ r v. The paper draws the vector v at random and
    /// does not print it. The defaults, −0.5 for demand and 1 for failures in every coordinate, are inferred from its
    /// results.
    /// </summary>
    public AmbiguitySet MeanSet(double r, double? v = null) =>
        AmbiguitySet.Mean(
            Support,
            Support.Lower,
            instance.Hazard == Hazard.Demand ? Scaled(1 + (r * (v ?? -0.5))) : [.. Sites.Select(_ => r * (v ?? 1))]
        );

    /// <summary>
    /// The Wasserstein sets of (40) and (43), around the first <paramref name="samples"/> seeded scenarios.
    /// </summary>
    public AmbiguitySet WassersteinSet(double radius, int samples, Norm norm = Norm.L1) =>
        AmbiguitySet.Wasserstein(Support, Sample(samples), radius, norm);

    /// <summary>
    /// The mixed-integer set of section 6.5: lower − θ z ≤ E[u] ≤ upper − θ z, with at least
    /// <paramref name="selected"/> of the binaries z set. The defaults are the paper's.
    /// </summary>
    public AmbiguitySet MixedIntegerSet(double lower = 0.4, double upper = 0.8, double theta = 0.4, int selected = 2)
    {
        var z = Selectors;
        return AmbiguitySet.Moments(
            Support,
            [
                .. Uncertain.Select((u, j) => Moment.Mean(u) >= lower - (theta * z[j])),
                .. Uncertain.Select((u, j) => Moment.Mean(u) <= upper - (theta * z[j])),
                z.Sum() >= selected,
            ]
        );
    }

    /// <summary>
    /// The objective of (38) and (41). The paper's nominal allocation x_ij is the recourse in the nominal scenario, so
    /// it enters as a class of probability ρ.
    /// </summary>
    public Criterion CriterionOf(AmbiguitySet ambiguity, double rho = 0.5) =>
        Criterion.Mixture(
            (rho, Criterion.Expectation([Nominal])),
            (1 - rho, Criterion.WorstCaseExpectation(ambiguity))
        );

    /// <summary>The model as the paper writes it: the set 𝒳 of (38), and the recourse (39) or (42).</summary>
    internal static TwoStageModel PublishedModel(FacilityInstance instance)
    {
        double[] demands = [.. instance.Sites().Select(site => instance.Hazard == Hazard.Demand ? 1 : site.Demand)];
        var network = new ServiceNetwork(instance.Hazard, instance.Costs(), demands, instance.Capacities());
        var variables = FacilityVariables.Declare(instance.Hazard, instance.SiteCount);
        variables.Model.Add(variables.Open.Sum() == instance.Facilities, "count");
        network.AddPublishedRecourse(variables);
        return variables.Model;
    }

    private VariableArray Selectors => field ??= Model.Selectors("z", Sites.Count);

    private double[] Scaled(double factor) => [.. Sites.Select(site => factor * site.Demand)];
}
