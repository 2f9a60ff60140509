namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-2 for one plan. It alternates the <see cref="DistributionLp"/> and separation (their pricing
/// master and pricing subproblems) until the bound of Proposition 7 meets the LP's value. Selectors may be restricted
/// to a box and are otherwise relaxed.
/// </summary>
/// <param name="set">The ambiguity set.</param>
/// <param name="separator">Evaluates scenarios, and finds those of greatest Q − price.</param>
/// <param name="context">The solver and deadline.</param>
/// <param name="confirmInfeasible">Given a scenario without recourse, one that can occur; null if it cannot.</param>
internal sealed class ColumnGeneration(
    AmbiguitySet set,
    ISeparationProblem separator,
    SolveContext context,
    Func<double[], double[]?> confirmInfeasible
) : IDisposable
{
    // Shares of the error that a run is allowed: what separation may leave open, what a round of cheap separation must
    // gain, and what one scenario must gain to become a column.
    private const double SeparationShare = 0.9;
    private const double RoundGainShare = 0.25;
    private const double ColumnGainShare = 1e-4;

    private readonly DistributionLp lp = new(set, context);

    // A scenario without recourse that can occur, which ends every run.
    private Finding? infeasible;

    public AmbiguitySet Set => set;

    public SolveContext Context => context;

    public IReadOnlyList<Atom> Columns => lp.Columns;

    /// <summary>The multipliers β behind the last bound, or behind the last proof of emptiness.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>After a run that found the set empty: the least total violation of its conditions.</summary>
    public double Violation { get; private set; }

    /// <summary>Sees the distribution and the bound after each round.</summary>
    public Action<Finding>? OnRound { get; set; }

    /// <summary>Evaluates the scenarios that are new, and makes them columns.</summary>
    public void Add(IEnumerable<Atom> atoms)
    {
        Atom[] fresh = [.. atoms.Where(atom => !lp.Holds(atom.Scenario, atom.Group))];
        var values = separator.Values(Array.ConvertAll(fresh, atom => atom.Scenario));
        foreach (var (atom, value) in fresh.Zip(values))
            AddColumn(atom.Scenario, atom.Group, value);
    }

    public void RestrictSelectors(double[] lower, double[] upper) => lp.RestrictSelectors(lower, upper);

    /// <summary>The worst distribution on the present columns, or null if the set is empty.</summary>
    public Finding? Restricted()
    {
        var solution = SolveLp();
        if (solution is null || infeasible is not null)
            return infeasible;
        return FindingOf(solution, double.PositiveInfinity);
    }

    /// <summary>
    /// The worst distribution, or null if the set is empty. A run also ends once its bound is at most the cutoff.
    /// </summary>
    public Finding? Run(Tolerance tolerance, bool prove, double cutoff = double.NegativeInfinity)
    {
        var bound = double.PositiveInfinity;
        while (true)
        {
            var solution = SolveLp();
            if (solution is null || infeasible is not null)
                return infeasible;

            var columnCount = lp.Columns.Count;
            bound = Separate(solution, tolerance.At(solution.Value), bound, prove, cutoff);
            if (infeasible is not null)
                return infeasible;

            OnRound?.Invoke(FindingOf(solution, bound));
            if (lp.Columns.Count > columnCount)
                continue;
            if (prove && double.IsInfinity(bound))
            {
                throw new SolverException(
                    "The worst case could not be proved: the subproblem keeps returning a known scenario. "
                        + "Rescale the model or loosen the gap."
                );
            }

            return FindingOf(solution, bound);
        }
    }

    public void Dispose() => lp.Dispose();

    /// <summary>Q(ξ) − price(ξ) − α, by which a scenario would improve the LP.</summary>
    private static double ReducedCost(double[] scenario, double value, SeparationRequest request) =>
        value - request.Price.At(scenario) - request.Best;

    private static double BestReducedCost(Separated answer, SeparationRequest request) =>
        answer.Points.Select(found => ReducedCost(found.Point, found.Value, request)).Append(0).Max();

    /// <summary>
    /// Separates at the LP's duals, first cheaply and then, if that finds nothing and a proof is wanted, exactly. Adds
    /// the scenarios that improve the LP, and returns the best bound so far.
    /// </summary>
    private double Separate(DistributionLpSolution solution, double allowed, double bound, bool prove, double cutoff)
    {
        var requests = Requests(solution, allowed * SeparationShare);
        var target = Math.Max(solution.Value + allowed, cutoff);
        var columnCount = lp.Columns.Count;
        bool[] passes = prove ? [false, true] : [false];
        foreach (var isExact in passes)
        {
            if (bound <= target || lp.Columns.Count > columnCount || infeasible is not null)
                break;
            var answers = separator.Separate(requests, isExact);
            var proved = LagrangianBound(solution, requests, answers);
            if (proved < bound)
            {
                bound = proved;
                Multipliers = solution.Multipliers;
            }

            if (bound <= target)
                break;

            // Gains too small to matter are not worth another round, unless a proof is waiting on them.
            var gain = lp.Weight * answers.Zip(requests, BestReducedCost).Sum();
            if (isExact || gain > RoundGainShare * allowed)
                AddImproving(answers, requests, ColumnGainShare * allowed);
        }

        return bound;
    }

    /// <summary>Proposition 7: the LP's value plus each group's greatest reduced cost, by its probability.</summary>
    private double LagrangianBound(DistributionLpSolution solution, SeparationRequest[] requests, Separated[] answers)
    {
        var reducedCosts = answers.Zip(requests, (answer, request) => Math.Max(0, answer.Bound - request.Best));
        return solution.Value + (lp.Weight * reducedCosts.Sum());
    }

    private void AddImproving(Separated[] answers, SeparationRequest[] requests, double leastGain)
    {
        for (var group = 0; group < answers.Length; group++)
        {
            foreach (var (scenario, value) in answers[group].Points)
            {
                if (ReducedCost(scenario, value, requests[group]) > leastGain)
                    AddColumn(scenario, group, value);
            }
        }
    }

    private void AddColumn(double[] scenario, int group, double value)
    {
        if (infeasible is not null)
            return;
        var withoutRecourse = double.IsInfinity(value) ? confirmInfeasible(scenario) : null;
        if (withoutRecourse is null)
            lp.Add(new Atom(scenario, group, 0, value));
        else
            infeasible = Finding.InfeasibleAt(new Atom(withoutRecourse, group, 1, value));
    }

    /// <summary>One request for each group, which starts from the group's scenarios of positive probability.</summary>
    private SeparationRequest[] Requests(DistributionLpSolution solution, double tolerance)
    {
        var used = lp.Columns.Where((_, j) => solution.Probabilities[j] > 0);
        var starts = used.ToLookup(atom => atom.Group, atom => atom.Scenario);
        SeparationRequest Request(double best, int group) =>
            new(set.Price(group, solution.Multipliers), best, tolerance, [.. starts[group]]);
        return [.. solution.GroupPrices.Select(Request)];
    }

    /// <summary>The LP's optimum; null if the set is empty or a scenario without recourse turned up.</summary>
    private DistributionLpSolution? SolveLp()
    {
        while (infeasible is null)
        {
            var solution = lp.Solve(repair: false, context.Deadline);
            if (solution is not null)
                return solution;
            if (!TryRestoreFeasibility())
                return null;
        }

        return null;
    }

    /// <summary>
    /// Farkas pricing: generates columns against the violation of the conditions, which needs the support alone. False
    /// if it proves the set empty, or finds no column.
    /// </summary>
    private bool TryRestoreFeasibility()
    {
        var firstCount = lp.Columns.Count;
        while (infeasible is null)
        {
            var repair = lp.Solve(repair: true, context.Deadline);
            if (repair is null || -repair.Value <= Tolerances.MomentViolation)
                break;

            var requests = Requests(repair, 0);
            Atom[] cheapest = [.. requests.Select(CheapestAtom)];
            var gains = Array.ConvertAll(cheapest, atom =>
                Math.Max(0, ReducedCost(atom.Scenario, 0, requests[atom.Group]))
            );
            Violation = -repair.Value - (lp.Weight * gains.Sum());
            Multipliers = repair.Multipliers;
            if (Violation > Tolerances.EmptyAmbiguitySet)
                return false;

            var columnCount = lp.Columns.Count;
            Add(cheapest.Where(atom => gains[atom.Group] > Tolerances.FarkasGain));
            if (lp.Columns.Count == columnCount)
                break;
        }

        return lp.Columns.Count > firstCount;
    }

    private Atom CheapestAtom(SeparationRequest request, int group) =>
        new(set.Support.Cheapest(request.Price, context), group, 0);

    private Finding FindingOf(DistributionLpSolution solution, double bound)
    {
        var isUsed = solution
            .Probabilities.Select((probability, j) => lp.Columns[j] with { Probability = probability })
            .Where(atom => double.IsFinite(atom.Value))
            .ToLookup(atom => atom.Probability * lp.ColumnScale(atom) > Tolerances.ColumnProbability);
        return new Finding(FindingKind.Distribution, [.. isUsed[true]], solution.Value, Math.Max(bound, solution.Value))
        {
            Selection = solution.Selection,
            Unused = [.. isUsed[false]],
        };
    }
}
