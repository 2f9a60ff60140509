namespace ResearchKit.Tests;

/// <summary>Random criteria of every kind, each beside a brute-force listing of the same thing.</summary>
internal static class RandomCriteria
{
    public static readonly string[] Kinds =
    [
        "expectation",
        "finite",
        "box",
        "budget",
        "polyhedron",
        "binary",
        "mean",
        "mean on a budget set",
        "mean at the edge",
        "deviation",
        "Wasserstein",
        "binary Wasserstein",
        "binary L2 Wasserstein",
        "Wasserstein with moments",
        "selectors",
        "mixture",
    ];

    public static (Criterion Criterion, (double, ListedFamily[])[] Listed) Make(
        string kind,
        int seed,
        TwoStageModel model,
        VariableArray xi
    )
    {
        var random = new Random(1_000 + seed);
        var all = Enumerable.Range(0, xi.Count).ToArray();
        double[] lower = [.. all.Select(_ => (double)random.Next(-2, 2))];
        double[] upper =
        [
            .. all.Select(k => lower[k] + (k == 2 && seed % 4 == 0 && kind != "polyhedron" ? 0 : random.Next(1, 4))),
        ];
        double[] Inside() => [.. all.Select(k => lower[k] + (random.Next(1, 8) / 8.0 * (upper[k] - lower[k])))];
        var box = UncertaintySet.Box(lower, upper);
        double[][] Grid(params double[][] through) =>
            BruteForce.Product(all.Select(k => through.Select(point => point[k]).Append(lower[k]).Append(upper[k])));
        var bits = BruteForce.Product(all.Select(_ => new[] { 0.0, 1 })).Where(point => point.Sum() <= 2).ToArray();
        var binary = UncertaintySet.Binary(xi.Count, 2);
        (Criterion, (double, ListedFamily[])[]) Robust(UncertaintySet set, IEnumerable<double[]> points) =>
            (Criterion.WorstCase(set), [(1, [ListedFamily.Any(points)])]);
        (Criterion, (double, ListedFamily[])[]) Ambiguous(AmbiguitySet set, params ListedFamily[] union) =>
            (Criterion.WorstCaseExpectation(set), [(1, union)]);
        (Func<int, double[], double>, double)[] Means(double[] least, double[] most) =>
            [
                .. all.SelectMany(k =>
                    new (Func<int, double[], double>, double)[]
                    {
                        ((_, point) => point[k], most[k]),
                        ((_, point) => -point[k], -least[k]),
                    }
                ),
            ];
        (Func<int, double[], double>, double) Transport(double[][] samples, double radius, double power = 1) =>
            (
                (g, point) => Math.Pow(all.Sum(k => Math.Pow(Math.Abs(point[k] - samples[g][k]), power)), 1 / power),
                radius
            );

        var (center, other) = (Inside(), Inside());
        double[][] samples = [center, other];
        var budget = random.Next(1, 6) / 2.0 - (seed % 2 * 0.2);
        double[] reach = [.. all.Select(k => (upper[k] - lower[k]) / 2)];
        double[][] BudgetPoints() =>
            [
                .. BruteForce
                    .Product(all.Select(_ => new[] { -1, -(budget % 1), 0, budget % 1, 1 }))
                    .Where(z => z.Sum(Math.Abs) <= budget + 1e-9)
                    .Select(z => all.Select(k => center[k] + (reach[k] * z[k])).ToArray()),
            ];
        switch (kind)
        {
            case "expectation":
                return (
                    Criterion.Expectation([center, other, upper], [0.5, 0.3, 0.2]),
                    [
                        (0.5, [ListedFamily.One(center)]),
                        (0.3, [ListedFamily.One(other)]),
                        (0.2, [ListedFamily.One(upper)]),
                    ]
                );
            case "finite":
                return Robust(UncertaintySet.Finite([center, other, lower]), [center, other, lower]);
            case "box":
                return Robust(box, Grid());
            case "budget":
                return Robust(UncertaintySet.Budget(center, reach, budget), BudgetPoints());
            case "polyhedron":
                // Shares g in [0, 1] with Σ g ≤ 1.5, whose vertices are multiples of a half.
                var g = all.Select(k => (xi[k] - lower[k]) / (upper[k] - lower[k])).ToArray();
                return Robust(
                    UncertaintySet.Polyhedron([
                        .. g.Select(share => share >= 0),
                        .. g.Select(share => share <= 1),
                        seed % 2 == 0 ? g.Sum() <= 1.5 : g.Sum() == 1.5,
                    ]),
                    BruteForce
                        .Product(all.Select(_ => new[] { 0, 0.5, 1 }))
                        .Where(z => seed % 2 == 0 ? z.Sum() <= 1.5 : z.Sum() == 1.5)
                        .Select(z => all.Select(k => lower[k] + (z[k] * (upper[k] - lower[k]))).ToArray())
                );
            case "binary":
                return Robust(binary, bits);
            case "mean":
                double[] least = [.. center.Zip(other, Math.Min)],
                    most = [.. center.Zip(other, Math.Max)];
                return Ambiguous(AmbiguitySet.Mean(box, least, most), new ListedFamily(Grid(), 1, Means(least, most)));
            case "mean on a budget set":
                return Ambiguous(
                    AmbiguitySet.Mean(UncertaintySet.Budget(center, reach, budget), center, center),
                    new ListedFamily(BudgetPoints(), 1, Means(center, center))
                );
            case "mean at the edge":
                // Only the face ξ0 = lower can occur, so infeasibility elsewhere must not count.
                return Ambiguous(
                    AmbiguitySet.Moments(box, Moment.Mean(xi[0]) <= lower[0], Moment.Mean(xi[1]) >= center[1]),
                    new ListedFamily(
                        Grid(),
                        1,
                        ((_, point) => point[0], lower[0]),
                        ((_, point) => -point[1], -center[1])
                    )
                );
            case "deviation":
                return Ambiguous(
                    AmbiguitySet.Moments(
                        box,
                        [
                            .. all.Select(k => Moment.Mean(xi[k]) == center[k]),
                            .. all.Select(k => Moment.Absolute(xi[k] - center[k]) <= 0.15),
                        ]
                    ),
                    new ListedFamily(
                        Grid(center),
                        1,
                        [
                            .. Means(center, center),
                            .. all.Select(k =>
                                ((Func<int, double[], double>)((_, point) => Math.Abs(point[k] - center[k])), 0.15)
                            ),
                        ]
                    )
                );
            case "Wasserstein":
                return Ambiguous(
                    AmbiguitySet.Wasserstein(box, samples, budget / 2),
                    new ListedFamily(Grid(samples), 2, Transport(samples, budget / 2))
                );
            case "binary Wasserstein" or "binary L2 Wasserstein":
                samples = [bits[random.Next(bits.Length)], bits[random.Next(bits.Length)]];
                var norm = kind == "binary Wasserstein" ? Norm.L1 : Norm.L2;
                return Ambiguous(
                    AmbiguitySet.Wasserstein(binary, samples, budget / 3, norm),
                    new ListedFamily(bits, 2, Transport(samples, budget / 3, norm == Norm.L1 ? 1 : 2))
                );
            case "Wasserstein with moments":
                var mean = ((center[0] + other[0]) / 2) - 0.05;
                return Ambiguous(
                    AmbiguitySet.Wasserstein(box, samples, budget).With(Moment.Mean(xi[0]) <= mean),
                    new ListedFamily(Grid(samples), 2, Transport(samples, budget), ((_, point) => point[0], mean))
                );
            case "selectors":
                // Section 6.5's set. With no selector set the means sum to more than the support allows.
                var z = model.Selectors("z", xi.Count);
                return Ambiguous(
                    AmbiguitySet.Moments(
                        binary,
                        [
                            .. all.Select(k => Moment.Mean(xi[k]) >= 0.7 - (0.6 * z[k])),
                            .. all.Select(k => Moment.Mean(xi[k]) <= 0.9 - (0.6 * z[k])),
                            z.Sum() <= 2,
                        ]
                    ),
                    [
                        .. bits.Select(set => new ListedFamily(
                            bits,
                            1,
                            Means([.. set.Select(on => 0.7 - (0.6 * on))], [.. set.Select(on => 0.9 - (0.6 * on))])
                        )),
                    ]
                );
            default:
                var parts = new[] { (0.2, "expectation"), (0.3, "budget"), (0.5, "mean") }
                    .Select(part => (Weight: part.Item1, Made: Make(part.Item2, seed, model, xi)))
                    .ToArray();
                return (
                    Criterion.Mixture(parts.Select(part => (part.Weight, part.Made.Criterion))),
                    [
                        .. parts.SelectMany(part =>
                            part.Made.Listed.Select(inner => (part.Weight * inner.Item1, inner.Item2))
                        ),
                    ]
                );
        }
    }
}
