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
    {
        ArgumentNullException.ThrowIfNull(instance);
        var (sites, costs, capacities, n) = (
            instance.Sites(),
            instance.Costs(),
            instance.Capacities(),
            instance.SiteCount
        );
        (this.instance, Sites, Capacities) = (instance, sites.AsReadOnly(), capacities?.AsReadOnly());
        double[] nominal = [.. sites.Select(site => site.Demand)];
        var fails = instance.Hazard == Hazard.Disruption;
        Open = Model.FirstStage.Binary("open", n);
        Serve = Model.Recourse.Continuous("serve", (n, n));
        Uncertain = Model.Uncertain(fails ? "failed" : "demand", n);
        Support = fails
            ? UncertaintySet.Binary(n, instance.MostFailures)
            : UncertaintySet.Box(Scaled(1 - FacilityInstance.DemandSpread), Scaled(1 + FacilityInstance.DemandSpread));

        Expression Demand(int i) => fails ? nominal[i] : Uncertain[i];
        Expression Works(int j) => fails ? Open[j] * (1 - Uncertain[j]) : Open[j];
        Model.Add(Open.Sum() == instance.Facilities, "count");
        Model.Add(n, i => Serve.Row(i).Sum() >= Demand(i), "demand");
        Model.Minimize(Expression.Sum(n, n, (i, j) => costs[i][j] * Serve[i, j]));
        if (asPublished)
        {
            double Capacity(int j) => capacities?[j] ?? (2 * nominal.Sum());
            Model.Add(n, j => Serve.Column(j).Sum() <= Capacity(j) * Open[j], "capacity");
            Model.Add(fails ? n : 0, j => Serve.Column(j).Sum() <= Capacity(j) * (1 - Uncertain[j]), "failure");
            return;
        }

        Model.Add(n, n, (i, j) => Serve[i, j] <= Demand(i) * Works(j), "link");
        if (capacities is not null)
            Model.Add(n, j => Serve.Column(j).Sum() <= capacities[j] * Works(j), "capacity");

        // Without capacities, uncertain demand separates by client, which the library finds by itself.
        if (fails || capacities is not null)
        {
            var network = new ServiceNetwork(costs, capacities);
            Model.Hints = new RecourseHints
            {
                IsSupermodular = !fails,
                Evaluator = plan =>
                    new ServiceCost(network, plan) is var service && fails
                        ? service.UnderFailures(nominal, isExact: true)
                        : service.UnderDemand,
                Relaxation =
                    fails && capacities is not null
                        ? plan => new ServiceCost(network, plan).UnderFailures(nominal, isExact: false)
                        : null,
            };
        }
    }

    /// <summary>The two-stage model.</summary>
    public TwoStageModel Model { get; } = new();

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

    private VariableArray Selectors => field ??= Model.Selectors("z", Sites.Count);

    private double[] Scaled(double factor) => [.. Sites.Select(site => factor * site.Demand)];
}
