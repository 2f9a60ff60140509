using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>A set that a user described by rows and cones, with or without a list of its vertices.</summary>
internal sealed class CustomSet : UncertaintySet
{
    // A list of vertices is tested along the axes, along the diagonal and in this many seeded directions.
    private const int RandomDirections = 8;

    // Up to this many dimensions it is also tested along every diagonal, at one program each.
    private const int MostDimensionsForAllDiagonals = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly string name;
    private readonly SetDescription description;
    private readonly double[][]? vertices;

    private CustomSet(string name, SetDescription description, double[][]? vertices)
        : base(description.Lower[..description.Dimension], description.Upper[..description.Dimension])
    {
        this.name = name;
        this.description = description;
        this.vertices = vertices?.Distinct(ScenarioComparer.Instance).ToArray();
        if (description.IsPolyhedron)
        {
            HalfSpace[] rows = [.. description.Rows.SelectMany(row => row.HalfSpaces(Dimension))];
            AsPolyhedron = new PolyhedronSet(model: null, rows, Least, Most);
        }
    }

    internal override PolyhedronSet? AsPolyhedron { get; }

    internal override bool HasGivenVertices => vertices is not null;

    internal override string WhyUnlisted =>
        description.IsPolyhedron
            ? base.WhyUnlisted
            : $"The vertices of the {name} cannot be derived from a description with auxiliary variables or norms. "
                + "If it has finitely many, give them to UncertaintySet.Custom.";

    internal override bool[] Rescalable => Array.ConvertAll(description.IsBinary[..Dimension], isBinary => !isBinary);

    public static CustomSet Checked(string name, SetDescription stated, double[][]? vertices)
    {
        var deadline = new Deadline(Patience, CancellationToken.None);
        var set = new CustomSet(name, SetExtent.Bounded(name, stated, deadline), vertices);
        if (vertices is not null)
        {
            set.CheckAreMembers(vertices, deadline);
            set.CheckReachEnds(vertices);
            if (set.DerivedVertices() is { } derived)
                set.CheckInclude(vertices, derived);
            else
                set.CheckReachObliquely(vertices, deadline);
        }

        return set;
    }

    /// <summary>The refusal of a description on which the solver runs out of time.</summary>
    public static NotSupportedException TooHard(string name) =>
        new(
            $"The {name} could not be searched within {Patience.TotalSeconds} s. Describe it with fewer binaries, "
                + "or as a Union or a Product of simpler sets."
        );

    public override string ToString() => $"{name} in {Words.Count(Dimension, "dimension")}";

    /// <summary>
    /// A convex function is greatest at a vertex of the convex hull, whether or not the set is convex.
    /// </summary>
    internal override double[][]? Candidates(MomentFunction price) => Given(price) ?? AsPolyhedron?.Candidates(price);

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        Given(price)?.MinBy(vertex => price.At(vertex)) ?? base.Cheapest(price, context);

    internal override UncertaintySet WithValuesIn(double[] units) =>
        new CustomSet(
            name,
            description.WithValuesIn(units),
            vertices is null ? null : SetUnits.Divide(vertices, units)
        );

    internal override int[] AddTo(MathProgram program) => description.AddTo(program)[..Dimension];

    private protected override bool ContainsWithinBounds(double[] point) =>
        MeetsConstraints(point, new Deadline(Patience, CancellationToken.None));

    private double[][]? Given(MomentFunction price) => price.IsConcave ? vertices : null;

    /// <summary>The vertices of a plain polyhedron; null for another set, or if they are too many.</summary>
    private double[][]? DerivedVertices()
    {
        if (AsPolyhedron?.Candidates(MomentFunction.Zero(Dimension)) is not { } points)
            return null;

        // The candidates may include points of a face, where the tight rows leave a direction free.
        bool IsVertex(double[] point)
        {
            double[][] tight = [.. AsPolyhedron.Rows.Where(row => IsTight(row, point)).Select(row => row.Normal)];
            return tight.Length >= Dimension && Matrix<double>.Build.DenseOfRowArrays(tight).Rank() == Dimension;
        }

        return Array.FindAll(points, IsVertex);
    }

    private bool IsTight(HalfSpace row, double[] point) =>
        row.SlackAt(point) <= row.Normal.Select((value, k) => Math.Abs(value) * Slack(k)).Sum();

    /// <summary>By how much a coordinate that a solver found may be off.</summary>
    private double Error(int k) => Slack(k) + (Tolerances.CustomSetMembership * (Most[k] - Least[k]));

    private bool MeetsConstraints(double[] point, Deadline deadline)
    {
        double[] errors = [.. Enumerable.Range(0, Dimension).Select(Error)];
        if (!description.HasAuxiliaries)
        {
            return description.Rows.All(row => row.Holds(point, errors))
                && description.Cones.All(cone => cone.Holds(point, errors));
        }

        using var program = new MathProgram(Solver.Highs);
        foreach (var (k, column) in AddTo(program).Index())
            program.SetBounds(column, point[k] - errors[k], point[k] + errors[k]);
        var limits = new ProgramLimits(deadline) { FeasibilityTolerance = Tolerances.SetSearchFeasibility };
        var result = program.Solve(limits);
        if (result.Status == SolveStatus.LimitReached)
            throw TooHard(name);
        return result.OrThrow($"the {name}").Status == SolveStatus.Optimal;
    }

    private void CheckAreMembers(double[][] vertices, Deadline deadline)
    {
        foreach (var (i, vertex) in vertices.Index())
        {
            if (IsWithinBounds(vertex) && MeetsConstraints(vertex, deadline))
                continue;
            throw new ArgumentException(
                $"vertices[{i}] = {InWords(vertex)} is outside the {name}. Correct it or the constraints.",
                nameof(vertices)
            );
        }
    }

    private void CheckReachEnds(double[][] vertices)
    {
        for (var k = 0; k < Dimension; k++)
        {
            if (vertices.Min(vertex => vertex[k]) > Least[k] + Error(k))
                throw Incomplete($"point[{k}] goes down to {Words.Figure(Least[k])}, and no vertex does");
            if (vertices.Max(vertex => vertex[k]) < Most[k] - Error(k))
                throw Incomplete($"point[{k}] goes up to {Words.Figure(Most[k])}, and no vertex does");
        }
    }

    private void CheckInclude(double[][] vertices, double[][] derived)
    {
        bool AreSame(double[] one, double[] other) =>
            Enumerable.Range(0, Dimension).All(k => Math.Abs(one[k] - other[k]) <= Error(k));

        foreach (var vertex in derived)
        {
            if (!vertices.Any(given => AreSame(given, vertex)))
                throw Incomplete($"{InWords(vertex)} is missing");
        }
    }

    private void CheckReachObliquely(double[][] vertices, Deadline deadline)
    {
        using var extent = new SetExtent(name, description, deadline);
        foreach (var direction in ObliqueDirections())
        {
            var listed = vertices.Min(vertex => direction.Select((slope, k) => slope * vertex[k]).Sum());
            var error = direction.Select((slope, k) => Math.Abs(slope) * Error(k)).Sum();
            if (extent.Least([.. direction.Index()]) >= listed - error)
                continue;
            var outward = Array.ConvertAll(direction, slope => -slope + 0.0);
            throw Incomplete($"the set reaches further than any vertex in the direction {InWords(outward)}");
        }
    }

    /// <summary>Directions that weigh each coordinate by its own width.</summary>
    private IEnumerable<double[]> ObliqueDirections()
    {
        var random = new Random(0);
        double[] Direction(Func<int, double> entry) =>
            [.. Least.Select((least, k) => Varies[k] ? entry(k) / (Most[k] - least) : 0)];

        yield return Direction(_ => -1);
        yield return Direction(_ => 1);
        for (var i = 0; i < RandomDirections; i++)
            yield return Direction(_ => (2 * random.NextDouble()) - 1);
        if (Dimension > MostDimensionsForAllDiagonals)
            yield break;

        // Bit k of a pattern is the sign of coordinate k. The first and the last pattern came above.
        var lastPattern = (1 << Dimension) - 1;
        for (var pattern = 1; pattern < lastPattern; pattern++)
            yield return Direction(k => int.IsOddInteger(pattern >> k) ? 1 : -1);
    }

    private ArgumentException Incomplete(string evidence) =>
        new(
            $"The vertices of the {name} are incomplete: {evidence}. "
                + "List them all, or give none and let a program find the worst case."
        );

    private static string InWords(double[] vector) => $"({string.Join(", ", vector.Select(Words.Figure))})";
}
