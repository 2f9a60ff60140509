namespace ResearchKit;

/// <summary>
/// A nonempty family of distributions on a support, given by conditions E[ψ_i(ξ)] ≤ γ_i: Lu and Zeng's (3), with
/// selectors their (33), in which z may enter γ but not ψ. A Wasserstein ball splits a distribution into one group for
/// each sample, as in their (26).
/// </summary>
/// <remarks>
/// Making a set finds one member of it, and refuses an empty set with an <see cref="ArgumentException"/>. If neither
/// is settled in 90 seconds, as can happen with many equalities of second moments, it throws a
/// <see cref="NotSupportedException"/>.
/// </remarks>
public sealed class AmbiguitySet
{
    private readonly string description;

    private AmbiguitySet(
        UncertaintySet support,
        MomentRow[] rows,
        double[][] samples,
        double radius,
        TwoStageModel? model,
        string description
    )
    {
        Support = support;
        Rows = rows;
        Samples = samples;
        Radius = radius;
        Model = model;
        this.description = description;
        SelectorCount = rows.SelectMany(row => row.Selectors).Select(term => term.Index + 1).DefaultIfEmpty().Max();
        Member = FindMember();
    }

    private AmbiguitySet(AmbiguitySet other, double[] units, Finding member)
    {
        Support = other.Support.WithValuesIn(units);
        Rows = Array.ConvertAll(other.Rows, row => row.WithValuesIn(units));
        Samples = SetUnits.Divide(other.Samples, units);
        Radius = other.Radius;
        MeanBounds = SetUnits.Divide(other.MeanBounds, [.. units, .. units]);
        Model = other.Model;
        SelectorCount = other.SelectorCount;
        Member = member;
        description = other.description;
    }

    private AmbiguitySet(AmbiguitySet other, MomentRow[] rows)
    {
        Support = other.Support;
        Rows = rows;
        Samples = other.Samples;
        SelectorCount = other.SelectorCount;
        Member = Finding.None;
        description = "";
    }

    /// <summary>The set on which every distribution of the family lies.</summary>
    public UncertaintySet Support { get; }

    internal MomentRow[] Rows { get; }

    /// <summary>The centre of a Wasserstein ball; otherwise empty.</summary>
    internal double[][] Samples { get; }

    internal double Radius { get; }

    /// <summary>
    /// Lower and then upper bounds on the mean: those that <see cref="Mean"/> was given, or else the support's.
    /// </summary>
    internal double[] MeanBounds
    {
        get => field ?? [.. Support.Least, .. Support.Most];
        private init;
    }

    internal TwoStageModel? Model { get; }

    internal int SelectorCount { get; }

    internal int GroupCount => Math.Max(1, Samples.Length);

    /// <summary>Whether a finite list, however long, carries a worst distribution of every convex function.</summary>
    internal bool HasCandidates =>
        Support.IsDiscrete
        || Enumerable
            .Range(0, GroupCount)
            .Select(LeastConcavePrice)
            .All(price => price.IsConcave || Support.Grid(price) is not null);

    /// <summary>One distribution of the family, which starts every search.</summary>
    internal Finding Member { get; }

    /// <summary>Whether every point of the support is known to have positive probability under some member.</summary>
    internal bool ReachesAllOfSupport => Rows.Length == 0 || (Rows.Length == 1 && Radius > 0);

    /// <summary>The distributions on the support with lower ≤ E[ξ] ≤ upper. An infinite bound is no bound.</summary>
    public static AmbiguitySet Mean(UncertaintySet support, IReadOnlyList<double> lower, IReadOnlyList<double> upper)
    {
        Guard.SameLength(Guard.NotNull(lower).Count, nameof(lower), Admitted(support).Dimension, "the support");
        Guard.SameLength(Guard.NotNull(upper).Count, nameof(upper), support.Dimension, "the support");
        for (var k = 0; k < support.Dimension; k++)
            CheckMeanBounds(support, k, lower[k], upper[k]);

        // A mean on the edge of the support leaves that coordinate no room to vary.
        var narrowed = support.Narrowed(
            [.. support.Least.Select((least, k) => lower[k] >= support.Most[k] ? support.Most[k] : least)],
            [.. support.Most.Select((most, k) => upper[k] <= support.Least[k] ? support.Least[k] : most)]
        );
        var rows = new List<MomentRow>();
        foreach (var k in Enumerable.Range(0, narrowed.Dimension).Where(k => narrowed.Varies[k]))
        {
            if (lower[k] == upper[k])
                rows.Add(MeanRow(narrowed, k, Relation.Equal, lower[k]));
            if (lower[k] < upper[k] && lower[k] > narrowed.Least[k])
                rows.Add(MeanRow(narrowed, k, Relation.AtLeast, lower[k]));
            if (lower[k] < upper[k] && upper[k] < narrowed.Most[k])
                rows.Add(MeanRow(narrowed, k, Relation.AtMost, upper[k]));
        }

        return new AmbiguitySet(narrowed, [.. rows], samples: [], radius: 0, support.Model, "mean bounds")
        {
            MeanBounds = [.. lower.Zip(narrowed.Least, Math.Max), .. upper.Zip(narrowed.Most, Math.Min)],
        };
    }

    /// <summary>
    /// The distributions on the support that meet every condition, such as <c>Moment.Square(demand - 100) &lt;=
    /// 400</c>.
    /// </summary>
    public static AmbiguitySet Moments(UncertaintySet support, params IEnumerable<MomentCondition> conditions) =>
        All(Admitted(support)).With(conditions);

    /// <summary>
    /// The distributions on the support within type-1 Wasserstein distance <paramref name="radius"/> of the samples,
    /// which are equally likely: Lu and Zeng's (25).
    /// </summary>
    public static AmbiguitySet Wasserstein(
        UncertaintySet support,
        IReadOnlyList<double[]> samples,
        double radius,
        Norm norm = Norm.L1
    ) => Wasserstein(support, samples, radius, norm, null);

    /// <summary>The same, with each coordinate of an L1 distance in a unit of its own, if they are given.</summary>
    internal static AmbiguitySet Wasserstein(
        UncertaintySet support,
        IReadOnlyList<double[]> samples,
        double radius,
        Norm norm,
        double[]? units
    )
    {
        var points = Guard.Vectors(samples, nameof(samples));
        Guard.SameLength(points[0].Length, "A sample", Admitted(support).Dimension, "the support");
        Guard.NonNegative(radius, "The radius");
        if (!Enum.IsDefined(norm))
            throw new ArgumentException($"The norm {norm} is not known. Use Norm.L1 or Norm.L2.", nameof(norm));
        var outside = Array.FindIndex(points, point => !support.Contains(point));
        if (outside >= 0)
            throw new ArgumentException(
                $"samples[{outside}] = ({string.Join(", ", points[outside].Select(Words.Figure))}) is "
                    + $"outside the support, the {support}. Enlarge the support or drop the sample.",
                nameof(samples)
            );

        // In one dimension the two norms agree, and L1 is separable.
        var isEuclidean = norm == Norm.L2 && support.Varies.Count(varies => varies) > 1;
        var distances = Array.ConvertAll(points, sample =>
            isEuclidean ? L2Distance(sample) : L1Distance(sample, units)
        );
        var name = $"{norm} Wasserstein distance <= {Words.Figure(radius)} from {Words.Count(points.Length, "sample")}";
        var transport = MomentRow.Scaled(name, support, distances, selectors: [], radius, Relation.AtMost);
        return new AmbiguitySet(support, [transport], points, radius, support.Model, name);
    }

    /// <summary>The members of this set that also meet the conditions: Lu and Zeng's Remark 14(ii).</summary>
    public AmbiguitySet With(params IEnumerable<MomentCondition> conditions)
    {
        var rows = Rows.ToList();
        var model = Model;
        foreach (var condition in Guard.NotNull(conditions))
        {
            model = MomentCondition.CommonModel(model, Guard.NotNull(condition).Model);
            rows.Add(RowOf(condition));
        }

        return new AmbiguitySet(Support, [.. rows], Samples, Radius, model, $"{rows.Count} conditions");
    }

    /// <summary>The conditions and the support, in words.</summary>
    public override string ToString() => $"{description} on the {Support}";

    /// <summary>Every distribution on the support, under which the worst expectation is the worst case.</summary>
    internal static AmbiguitySet All(UncertaintySet support) =>
        new(support, rows: [], samples: [], radius: 0, support.Model, "any distribution");

    /// <summary>The set with only some of its conditions, for which no member is sought.</summary>
    internal AmbiguitySet WithOnly(MomentRow[] rows) => new(this, rows);

    /// <summary>The nearest units to the wanted ones that <see cref="WithValuesIn"/> accepts.</summary>
    internal double[] AdmissibleUnits(double[] wanted)
    {
        var rescalable = Support.Rescalable;
        var coupled = Rows.SelectMany(row => row.Functions).SelectMany(function => function.Coupled);
        if (!coupled.Any(term => term.Kind == MomentKind.Distance))
            return [.. wanted.Select((unit, k) => rescalable[k] ? unit : 1)];

        // A Euclidean distance stays one only if all coordinates share their unit.
        return rescalable.Contains(false) ? SetUnits.Ones(wanted.Length) : SetUnits.Common(wanted);
    }

    /// <summary>
    /// The same family for ξ'_k = ξ_k / units[k]. Each ψ keeps its value at corresponding points, so bounds,
    /// multipliers and the <see cref="Radius"/> stay in the units in which they were stated.
    /// </summary>
    internal AmbiguitySet WithValuesIn(double[] units) =>
        SetUnits.AreOnes(units) ? this : new(this, units, Member with { Atoms = SetUnits.Divide(Member.Atoms, units) });

    /// <summary>The price Σ β_i ψ_i(ξ) of a group's scenarios.</summary>
    internal MomentFunction Price(int group, double[] multipliers) =>
        MomentFunction.Combine(
            Support.Dimension,
            Rows.Select((row, i) => (row.For(group), row.Admissible(multipliers[i])))
        );

    /// <summary>
    /// For each group, points that carry a worst distribution for every plan; null if there is no such list within the
    /// limit.
    /// </summary>
    internal List<Atom>? Candidates(bool isRecourseConvex, int limit)
    {
        if (!isRecourseConvex && !Support.IsDiscrete)
            return null;
        var atoms = new List<Atom>();
        for (var g = 0; g < GroupCount; g++)
        {
            var price = LeastConcavePrice(g);
            var points = Support.Candidates(price) ?? Support.Grid(price)?.List(limit);
            if (points is null || atoms.Count + points.Length > limit)
                return null;
            atoms.AddRange(points.Select(point => new Atom(point, g, 0)));
        }

        return atoms;
    }

    private static UncertaintySet Admitted(UncertaintySet support) =>
        Guard.NotNull(support) is LatentSet
            ? throw new NotSupportedException(
                "A latent set cannot be the support of an ambiguity set. Use it in Criterion.WorstCase."
            )
            : support;

    private static void CheckMeanBounds(UncertaintySet support, int k, double lower, double upper)
    {
        var range = $"[{Words.Figure(lower)}, {Words.Figure(upper)}]";
        if (!(lower <= upper))
        {
            throw new ArgumentException(
                $"The ambiguity set is empty: the mean of coordinate {k} must lie in {range}. "
                    + "Give numbers with lower <= upper."
            );
        }

        var slack = Tolerances.MeanOnEdge * Math.Max(Math.Abs(support.Least[k]), Math.Abs(support.Most[k]));
        if (lower > support.Most[k] + slack || upper < support.Least[k] - slack)
        {
            throw new ArgumentException(
                $"The mean of coordinate {k}, in {range}, is outside the support "
                    + $"[{Words.Figure(support.Least[k])}, {Words.Figure(support.Most[k])}], so the "
                    + "ambiguity set is empty. Move the mean or enlarge the support."
            );
        }
    }

    private static MomentRow MeanRow(UncertaintySet support, int k, Relation relation, double bound)
    {
        var name = $"E[ξ{k}] {MomentCondition.Sign(relation)} {Words.Figure(bound)}";
        var coordinate = MomentFunction.Of(support.Dimension, [MomentTerm.Along(MomentKind.Linear, 1, k, 0)]);
        return MomentRow.Scaled(name, support, [coordinate], selectors: [], bound, relation);
    }

    private static MomentFunction L1Distance(double[] sample, double[]? units)
    {
        var terms = sample.Select((value, k) => MomentTerm.Along(MomentKind.Absolute, 1 / (units?[k] ?? 1), k, value));
        return MomentFunction.Of(sample.Length, terms);
    }

    private static MomentFunction L2Distance(double[] sample) =>
        MomentFunction.Of(sample.Length, [new MomentTerm(MomentKind.Distance, 1, UncertainNumber.Zero, sample)]);

    /// <summary>One distribution of the family, sought in units that suit a solver's tolerances.</summary>
    private Finding FindMember()
    {
        double[] sizes = [.. Support.Least.Zip(Support.Most, (least, most) => Math.Max(-least, most))];
        var units = AdmissibleUnits(SetUnits.ForSizes(sizes));
        var restated = SetUnits.AreOnes(units) ? this : new AmbiguitySet(this, units, Finding.None);
        var member = MemberSearch.Find(restated, MemberSearch.SearchLimit)
            ?? throw new ArgumentException(
                $"The ambiguity set is empty: no distribution on the {Support} meets "
                    + $"{string.Join(" and ", MemberSearch.Clash(restated).Select(row => row.Name))}. "
                    + "Loosen a condition or enlarge the support."
            );
        Atom AsStated(Atom atom) => atom with { Scenario = SetUnits.Multiply(atom.Scenario, units) };
        return member with { Atoms = Array.ConvertAll(member.Atoms, AsStated) };
    }

    /// <summary>A condition as a row, with its selectors moved to the left.</summary>
    private MomentRow RowOf(MomentCondition condition)
    {
        if (condition.Terms.Any(term => term.Form.Slopes.Any(part => part.Index >= Support.Dimension)))
        {
            throw new ArgumentException(
                $"'{condition}' uses an uncertain value beyond the {Support.Dimension} of the support. "
                    + "Give the support one coordinate for each uncertain value."
            );
        }

        var function = MomentFunction.Of(Support.Dimension, condition.Terms);
        var terms = condition.Bound.Terms;
        var selectors = terms.Where(term => !term.IsConstant).Select(term => (term.Decision!.Index, -term.Coefficient));
        var bound = terms.Where(term => term.IsConstant).Sum(term => term.Coefficient);
        return MomentRow.Scaled(condition.ToString(), Support, [function], [.. selectors], bound, condition.Relation);
    }

    /// <summary>
    /// Multipliers change sizes, and for an equality signs, so this price is as far from concave as any.
    /// </summary>
    private MomentFunction LeastConcavePrice(int group) =>
        MomentFunction.Combine(
            Support.Dimension,
            Rows.Select(row => (row.For(group).Convexified(row.IsEquality || Support.IsDiscrete), 1.0))
        );
}
