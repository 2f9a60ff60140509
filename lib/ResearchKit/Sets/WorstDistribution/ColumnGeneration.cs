namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-2 for one plan: alternate the pricing master and the pricing subproblems until the bound of
/// Proposition 7 meets the master's value. Selectors may be restricted to a box and are otherwise relaxed.
/// </summary>
/// <param name="set">The ambiguity set.</param>
/// <param name="pricer">Evaluates and prices scenarios.</param>
/// <param name="context">The solver and deadline.</param>
/// <param name="confirmInfeasible">Given a scenario without recourse, one that can occur; null if it cannot.</param>
internal sealed class ColumnGeneration(
    AmbiguitySet set,
    ISeparationProblem pricer,
    SolveContext context,
    Func<double[], double[]?> confirmInfeasible
) : IDisposable
{
    /// <summary>Probabilities below this, times their leverage, are rounding errors of the LP.</summary>
    private const double LeastProbability = 1e-10;

    private const double MostViolation = 1e-9;

    private readonly DistributionLp master = new(set, context);
    private Finding? infeasible;

    public AmbiguitySet Set => set;

    public SolveContext Context => context;

    public IReadOnlyList<Atom> Columns => master.Columns;

    /// <summary>The multipliers β behind the last bound, or behind the last proof of emptiness.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>After a run that found the set empty: the least total violation of its conditions.</summary>
    public double Violation { get; private set; }

    /// <summary>Sees the distribution and the bound after each round.</summary>
    public Action<Finding>? OnRound { get; set; }

    public void Add(IEnumerable<Atom> atoms)
    {
        Atom[] fresh = [.. atoms.Where(atom => !master.Holds(atom.Scenario, atom.Group))];
        foreach (var (atom, value) in fresh.Zip(pricer.Values(Array.ConvertAll(fresh, atom => atom.Scenario))))
            Add(atom.Scenario, atom.Group, value);
    }

    public void RestrictSelectors(double[] lower, double[] upper) => master.RestrictSelectors(lower, upper);

    /// <summary>The worst distribution on the present columns, or null if the set is empty.</summary>
    public Finding? Restricted() =>
        SolveMaster() is { } solution ? infeasible ?? Read(solution, double.PositiveInfinity) : infeasible;

    /// <summary>
    /// Null if the set is empty. A run also ends once its bound is at most <paramref name="enough"/>.
    /// </summary>
    public Finding? Run(Tolerance tolerance, bool prove, double enough = double.NegativeInfinity)
    {
        var bound = double.PositiveInfinity;
        while (SolveMaster() is { } solution && infeasible is null)
        {
            var allowed = tolerance.At(solution.Value);
            var requests = Requests(solution, allowed * 0.9);
            var (count, proving) = (master.Columns.Count, false);
            bool IsClosed() => bound <= Math.Max(solution.Value + allowed, enough);
            while (!IsClosed())
            {
                var answers = pricer.Separate(requests, proving);
                var proved =
                    solution.Value
                    + (
                        master.Weight
                        * answers.Zip(requests, (answer, request) => Math.Max(0, answer.Bound - request.Best)).Sum()
                    );
                if (proved < bound)
                    (bound, Multipliers) = (proved, solution.Multipliers);

                // Gains too small to matter are not worth another round, unless a proof is waiting on them.
                var gain =
                    master.Weight
                    * answers
                        .Zip(requests, (answer, request) =>
                            answer.Points.Select(at => Gain(at, request)).Append(0).Max()
                        )
                        .Sum();
                if (!IsClosed() && (gain > allowed / 4 || proving))
                    AddImproving(answers, requests, 1e-4 * allowed);
                if (master.Columns.Count > count || infeasible is not null || proving || !prove)
                    break;
                proving = true;
            }

            if (infeasible is not null)
                break;
            var isDone = master.Columns.Count == count;
            var finding = isDone || OnRound is not null ? Read(solution, bound) : Finding.None;
            OnRound?.Invoke(finding);
            if (isDone && prove && double.IsInfinity(bound))
                throw new SolverException(
                    "The worst case could not be proved: the subproblem keeps returning a known scenario. "
                        + "Rescale the model or loosen the gap."
                );
            if (isDone)
                return finding;
        }

        return infeasible;
    }

    public void Dispose() => master.Dispose();

    private static double Gain((double[] Point, double Value) at, SeparationRequest request) =>
        at.Value - request.Price.At(at.Point) - request.Best;

    private void AddImproving(Separated[] answers, SeparationRequest[] requests, double least)
    {
        for (var g = 0; g < answers.Length; g++)
        {
            foreach (var at in answers[g].Points.Where(at => Gain(at, requests[g]) > least))
                Add(at.Point, g, at.Value);
        }
    }

    private void Add(double[] scenario, int group, double value)
    {
        if (infeasible is not null)
            return;
        if (double.IsInfinity(value) && confirmInfeasible(scenario) is { } culprit)
            infeasible = Finding.InfeasibleAt(new Atom(culprit, group, 1, value));
        else
            master.Add(new Atom(scenario, group, 0, value));
    }

    private SeparationRequest[] Requests(DistributionLpSolution solution, double tolerance)
    {
        var starts = master
            .Columns.Where((_, j) => solution.Probabilities[j] > 0)
            .ToLookup(atom => atom.Group, atom => atom.Scenario);
        return
        [
            .. solution.GroupPrices.Select(
                (best, g) => new SeparationRequest(set.Price(g, solution.Multipliers), best, tolerance, [.. starts[g]])
            ),
        ];
    }

    /// <summary>
    /// Solves the master. If it is infeasible, Farkas pricing cures it: columns are generated against the violation of
    /// the conditions, which needs the support alone.
    /// </summary>
    private DistributionLpSolution? SolveMaster()
    {
        while (infeasible is null)
        {
            if (master.Solve(repair: false, context.Deadline) is { } solution)
                return solution;
            var count = master.Columns.Count;
            while (
                infeasible is null
                && master.Solve(repair: true, context.Deadline) is { } repair
                && -repair.Value > MostViolation
            )
            {
                var (requests, before) = (Requests(repair, 0), master.Columns.Count);
                Atom[] cheapest =
                [
                    .. requests.Select((request, g) => new Atom(set.Support.Cheapest(request.Price, context), g, 0)),
                ];
                double[] gains =
                [
                    .. cheapest.Select(atom => Math.Max(0, Gain((atom.Scenario, 0), requests[atom.Group]))),
                ];
                (Violation, Multipliers) = (-repair.Value - (master.Weight * gains.Sum()), repair.Multipliers);
                if (Violation > 100 * MostViolation)
                    return null;
                Add(cheapest.Where(atom => gains[atom.Group] > MostViolation / 10));
                if (master.Columns.Count == before)
                    break;
            }

            if (master.Columns.Count == count)
                return null;
        }

        return null;
    }

    private Finding Read(DistributionLpSolution solution, double bound)
    {
        var atoms = solution
            .Probabilities.Select((probability, j) => master.Columns[j] with { Probability = probability })
            .Where(atom => double.IsFinite(atom.Value))
            .ToLookup(atom => atom.Probability * master.Leverage(atom) > LeastProbability);
        return new Finding(FindingKind.Distribution, [.. atoms[true]], solution.Value, Math.Max(bound, solution.Value))
        {
            Selection = solution.Selection,
            Unused = [.. atoms[false]],
        };
    }
}
