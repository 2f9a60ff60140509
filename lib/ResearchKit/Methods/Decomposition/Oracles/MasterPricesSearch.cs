namespace ResearchKit;

/// <summary>
/// The subproblem of basic C&amp;CG and basic Benders: one exact maximiser of Q − price for each group g, at the
/// master's multipliers β. Their values give the bound β·γ + mean over g of max (Q − price).
/// </summary>
internal sealed class MasterPricesSearch : IDistributionSearch
{
    // Separation gets this share of the tolerance, which leaves the rest to rounding.
    private const double SeparationShare = 0.9;

    /// <summary>
    /// Until the master has multipliers, the worst distribution on the known scenarios gives it some.
    /// </summary>
    public Finding? Search(DistributionTask task, OracleGoal goal) =>
        task.Advice.Multipliers is { } multipliers
            ? Maximise(task, multipliers, goal.Tolerance)
            : task.Started().Restricted();

    private static Finding Maximise(DistributionTask task, double[] multipliers, Tolerance tolerance)
    {
        var set = task.Generation.Set;
        var known = set
            .Member.Atoms.Concat(task.Advice.Scenarios)
            .GroupBy(atom => atom.Group)
            .OrderBy(atoms => atoms.Key);
        Group[] groups = [.. known.Select(atoms => new Group(task, set.Price(atoms.Key, multipliers), atoms.Last()))];

        // A search first raises the value to be beaten, on which the proof's bounds depend.
        var open = groups;
        for (var proves = false; open.Length > 0 && groups.All(group => group.IsFeasible); proves = true)
        {
            var allowed = SeparationShare * tolerance.At(groups.Average(group => group.Best.Value));
            var answers = task.Separation.Separate(Array.ConvertAll(open, group => group.Request(allowed)), proves);
            var unsettled = new List<Group>();
            foreach (var (group, answer) in open.Zip(answers))
            {
                var hasAdvanced = group.Take(answer);
                if (!group.IsWithin(allowed) && (hasAdvanced || !proves))
                    unsettled.Add(group);
            }

            open = [.. unsettled];
        }

        if (Array.Find(groups, group => !group.IsFeasible) is { } infeasible)
            return Finding.InfeasibleAt(infeasible.Best);
        var maximisers = Array.ConvertAll(groups, group => group.Best);
        var priceOfBounds = set.Rows.Zip(multipliers, (row, beta) => row.Bound * row.Admissible(beta)).Sum();
        var bound = groups.Average(group => group.Bound) + priceOfBounds;

        // Without conditions the maximiser is itself the worst distribution.
        return set.Rows.Length == 0
            ? new Finding(FindingKind.Distribution, maximisers, maximisers[0].Value, bound)
            : new Finding(FindingKind.Maximisers, maximisers, double.NegativeInfinity, bound);
    }

    /// <summary>One group's best scenario so far, and its bound on Q − price.</summary>
    private sealed class Group(DistributionTask task, MomentFunction price, Atom start)
    {
        public Atom Best { get; private set; } =
            start with
            {
                Probability = 1.0 / task.Generation.Set.GroupCount,
                Value = task.Function.Value(start.Scenario),
            };

        public double Bound { get; private set; }

        public bool IsFeasible => double.IsFinite(Best.Value);

        public SeparationRequest Request(double tolerance) => new(price, Gain(Best), tolerance, [Best.Scenario]);

        public bool IsWithin(double tolerance) => Bound <= Gain(Best) + tolerance;

        /// <summary>Returns whether the answer gave a better scenario, or one more to step around.</summary>
        public bool Take(Separated answer)
        {
            var before = Best;
            var impossibleCount = task.Possible.Impossible.Count;
            foreach (var (point, value) in answer.Points)
            {
                var found = Best with { Scenario = point, Value = value };
                if (Gain(found) > Gain(Best) && task.Possible.CanOccur(point, task.Function.Recourse))
                    Best = found;
            }

            Bound = Math.Max(answer.Bound, Gain(Best));
            return Best != before || task.Possible.Impossible.Count > impossibleCount;
        }

        private double Gain(Atom atom) => atom.Value - price.At(atom.Scenario);
    }
}
