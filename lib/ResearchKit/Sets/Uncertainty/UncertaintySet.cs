using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>
/// A nonempty, closed and bounded set of scenarios. Vectors follow the order in which uncertain values were declared.
/// </summary>
public abstract class UncertaintySet
{
    private protected const int MostListedPoints = 20_000;

    private protected UncertaintySet(double[] lower, double[] upper)
    {
        Least = lower;
        Most = upper;
        Varies = [.. lower.Zip(upper, (least, most) => least < most)];
    }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => Least.Length;

    /// <summary>The least value of each coordinate.</summary>
    public IReadOnlyList<double> Lower => Least.AsReadOnly();

    /// <summary>The greatest value of each coordinate.</summary>
    public IReadOnlyList<double> Upper => Most.AsReadOnly();

    internal double[] Least { get; }

    internal double[] Most { get; }

    /// <summary>False for a coordinate that the set fixes, which is then data.</summary>
    internal bool[] Varies { get; }

    /// <summary>Whether the set has finitely many points, so that listing them is exact for any recourse.</summary>
    internal virtual bool IsDiscrete => false;

    /// <summary>The model in whose variables the set was stated, if any.</summary>
    internal virtual TwoStageModel? Model => null;

    /// <summary>The members of a union; otherwise the set itself.</summary>
    internal virtual UncertaintySet[] Pieces => [this];

    /// <summary>Correlated budget sets whose product this is, if it is one.</summary>
    internal virtual CorrelatedBudgetSet[]? Factors => null;

    /// <summary>The set as an intersection of half-spaces, if it was stated as one.</summary>
    internal virtual PolyhedronSet? AsPolyhedron => null;

    /// <summary>Whether its list of vertices comes, wholly or in part, from the user.</summary>
    internal virtual bool HasGivenVertices => false;

    /// <summary>What to tell a user who asks for vertices that cannot be listed.</summary>
    internal virtual string WhyUnlisted => $"The {this} has too many vertices to list.";

    /// <summary>Which coordinates <see cref="WithValuesIn"/> can give a unit other than 1.</summary>
    internal virtual bool[] Rescalable => [.. Enumerable.Repeat(true, Dimension)];

    /// <summary>lower ≤ ξ ≤ upper. A coordinate with equal bounds is fixed.</summary>
    public static UncertaintySet Box(IReadOnlyList<double> lower, IReadOnlyList<double> upper) =>
        BoxSet.Checked(lower, upper);

    /// <summary>center + deviation ∘ z, with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ budget. The budget may be fractional.</summary>
    public static UncertaintySet Budget(IReadOnlyList<double> center, IReadOnlyList<double> deviation, double budget) =>
        BudgetSet.Checked(center, deviation, budget);

    /// <summary>
    /// center + matrix · z, with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ budget: Ning and You's (14). The matrix is given by rows, one for
    /// each coordinate, and may be singular. The budget may be fractional. With a floor, only the part with ξ ≥ floor
    /// is kept.
    /// </summary>
    public static UncertaintySet CorrelatedBudget(
        IReadOnlyList<double> center,
        IReadOnlyList<double[]> matrix,
        double budget,
        IReadOnlyList<double>? floor = null
    ) => CorrelatedBudgetSet.Checked(center, matrix, budget, floor);

    /// <summary>The points that lie in any of the sets.</summary>
    public static UncertaintySet Union(params IEnumerable<UncertaintySet> sets) =>
        UnionSet.Checked([.. Guard.NotNull(sets)]);

    /// <summary>
    /// A point of each set, chosen independently. The first set gives the first coordinates, and so on.
    /// </summary>
    public static UncertaintySet Product(params IEnumerable<UncertaintySet> sets) =>
        ProductSet.Checked([.. Guard.NotNull(sets)]);

    /// <summary>
    /// The scenarios that meet linear constraints on a model's uncertain values, all of which they must bound.
    /// </summary>
    public static UncertaintySet Polyhedron(params IEnumerable<Constraint> constraints) =>
        PolyhedronSet.Checked([.. Guard.NotNull(constraints)]);

    /// <summary>The listed scenarios.</summary>
    public static UncertaintySet Finite(IReadOnlyList<double[]> points) =>
        new FiniteSet(Guard.Vectors(points, nameof(points)));

    /// <summary>
    /// The 0/1 vectors with at most <paramref name="atMost"/> ones, such as failures. They are never listed in full.
    /// </summary>
    public static UncertaintySet Binary(int dimension, int atMost) => BinarySet.Checked(dimension, atMost);

    /// <summary>
    /// (ξ − center)ᵀ covariance⁻¹ (ξ − center) ≤ radius². A singular covariance gives a flat ellipsoid.
    /// </summary>
    public static UncertaintySet Ellipsoid(
        IReadOnlyList<double> center,
        IReadOnlyList<double[]> covariance,
        double radius
    ) => EllipsoidSet.Checked(center, covariance, radius);

    /// <summary>
    /// A decoder's image of a latent ball. A worst case over it is Brenner et al.'s AGRO, and ends as
    /// <see cref="SolveStatus.Heuristic"/>; with <see cref="Pricing.Program"/> and a <see cref="ReluNetwork"/> it is
    /// their exact (7). <see cref="Lower"/> and <see cref="Upper"/> only enclose it, and are infinite for other
    /// decoders.
    /// </summary>
    public static UncertaintySet Latent(IDecoder decoder, LatentBall ball, AscentOptions? ascent = null) =>
        LatentSet.Checked(decoder, ball, ascent);

    /// <summary>
    /// A set of your own: the points ξ for which some auxiliary variables, real or binary, meet linear constraints and
    /// bounds on norms. Its bounds, its test of membership and its worst cases are derived from that description.
    /// </summary>
    /// <param name="name">What messages call it, such as "simplex".</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="describe">States the constraints. It runs once, before this method returns.</param>
    /// <param name="vertices">
    /// Points of the set that include every vertex of its convex hull. Where Q is convex in ξ, the default algorithm
    /// then proves a worst case by listing them, and <b>that proof rests on the list being complete</b>. Each is
    /// checked to lie in the set. If the description has only linear constraints on the coordinates, and few enough,
    /// the list is compared with the true vertices. Otherwise it must reach as far as the set along every axis, in ten
    /// other directions and, up to eight dimensions, along every diagonal, which can still miss a vertex. Without a
    /// list, such a linear description is solved as a <see cref="Polyhedron"/> is, and any other by a nonconvex
    /// program.
    /// </param>
    /// <exception cref="ArgumentException">The set is empty or unbounded, or the vertices fail a check.</exception>
    /// <exception cref="NotSupportedException">Its bounds and these checks take more than a minute.</exception>
    /// <example>
    /// <code>
    /// var simplex = UncertaintySet.Custom("simplex", 3, set =>
    /// {
    ///     foreach (var share in set.Point)
    ///         set.Add(share >= 0);
    ///     set.Add(set.Point.Sum() == 1);
    /// });
    /// </code>
    /// </example>
    [Experimental("RK0001")]
    public static UncertaintySet Custom(
        string name,
        int dimension,
        Action<SetBuilder> describe,
        IReadOnlyList<double[]>? vertices = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Guard.Positive(dimension, "The dimension");
        var listed = vertices is null ? null : Guard.Vectors(vertices, nameof(vertices));
        if (listed is not null)
            Guard.SameLength(listed[0].Length, "A vertex", dimension, $"the {name}");
        return CustomSet.Checked(name, SetBuilder.Run(name, dimension, Guard.NotNull(describe)), listed);
    }

    /// <summary>Whether the point is in the set, up to rounding.</summary>
    public bool Contains(IReadOnlyList<double> point)
    {
        var values = Guard.Vector(point, nameof(point));
        Guard.SameLength(values.Length, nameof(point), Dimension, "the set");
        return IsWithinBounds(values) && ContainsWithinBounds(values);
    }

    /// <summary>The share of the points, such as held-out data, that lie in the set.</summary>
    public double Coverage(IReadOnlyList<double[]> points) =>
        Guard.Vectors(points, nameof(points)).Average(point => Contains(point) ? 1.0 : 0);

    /// <summary>
    /// Points of the set that include all its vertices: one list for each member of a union, and otherwise a single
    /// list.
    /// </summary>
    /// <exception cref="NotSupportedException">There are too many, or a custom set has no list of them.</exception>
    public IReadOnlyList<double[][]> Vertices() => [.. Pieces.Select(piece => piece.CopyOfVertices())];

    /// <summary>The candidates, or the points of the grid if they are few enough.</summary>
    internal double[][]? Listed(MomentFunction price) => Candidates(price) ?? Grid(price)?.List(MostListedPoints);

    /// <summary>A point of least price. For a linear price it is a vertex.</summary>
    internal virtual double[] Cheapest(MomentFunction price, SolveContext context)
    {
        const string Purpose = "the search of a set";
        using var program = context.NewProgram(Purpose);
        var columns = AddTo(program);
        var cost = price.AddTo(program, columns, this, isExact: false);
        var unit = Math.Max(price.Spread(this), Tolerances.LeastPriceSpread);
        var objective = new QuadraticForm(program);
        objective.Linear.Add(cost, -1 / unit);
        objective.Maximise();
        var limits = context.Limits with { FeasibilityTolerance = Tolerances.SetSearchFeasibility };
        return Read(program.Solve(limits).OptimalOrThrow(Purpose).Point, columns);
    }

    /// <summary>A short list that holds a maximiser of f − price for every convex f, if there is one.</summary>
    internal virtual double[][]? Candidates(MomentFunction price) => null;

    /// <summary>A grid that holds a maximiser of f − price for every convex f, if there is one.</summary>
    internal virtual VertexGrid? Grid(MomentFunction price) => null;

    /// <summary>
    /// The set with some coordinates fixed at one of their ends, if its kind can say that; otherwise itself.
    /// </summary>
    internal virtual UncertaintySet Narrowed(double[] lower, double[] upper) => this;

    /// <summary>
    /// The set {ξ' : units ∘ ξ' ∈ this}, of the same type. Units are powers of two, and 1 for a coordinate that is not
    /// <see cref="Rescalable"/>.
    /// </summary>
    internal abstract UncertaintySet WithValuesIn(double[] units);

    /// <summary>Adds a point of the set to a program, and returns its columns.</summary>
    internal abstract int[] AddTo(MathProgram program);

    /// <summary>The point in a solver's solution, cleaned of rounding errors.</summary>
    internal virtual double[] Read(double[] values, int[] columns) =>
        [.. columns.Select((column, k) => Snap(values[column], k))];

    private protected abstract bool ContainsWithinBounds(double[] point);

    private protected bool IsWithinBounds(double[] point) =>
        Enumerable.Range(0, Dimension).All(k => point[k] >= Least[k] - Slack(k) && point[k] <= Most[k] + Slack(k));

    /// <summary>The rounding error that a coordinate may have.</summary>
    private protected double Slack(int k) => Tolerances.SetMembership * Math.Max(Math.Abs(Least[k]), Math.Abs(Most[k]));

    private protected int[] AddBoundedColumns(MathProgram program, bool integer = false) =>
        [.. Least.Select((least, k) => program.AddColumn(least, Most[k], 0, integer))];

    /// <summary>The value, or the end of coordinate k if it is beyond that or within rounding of it.</summary>
    private protected double Snap(double value, int k)
    {
        if (value <= Least[k] + Slack(k))
            return Least[k];
        return value >= Most[k] - Slack(k) ? Most[k] : value;
    }

    private double[][] CopyOfVertices()
    {
        var points = Listed(MomentFunction.Zero(Dimension)) ?? throw new NotSupportedException(WhyUnlisted);
        return Array.ConvertAll(points, point => point.ToArray());
    }
}
