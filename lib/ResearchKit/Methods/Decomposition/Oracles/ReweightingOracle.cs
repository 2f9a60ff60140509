namespace ResearchKit;

/// <summary>
/// Evaluates every scenario of a <see cref="ReweightedClass"/>, and lets its measure choose their weights.
/// </summary>
internal sealed class ReweightingOracle(ReweightedClass scenarios) : IOracle
{
    private readonly KnownOracle evaluation = new(scenarios.Listed, takesShortcuts: true);
    private readonly List<(double[] Weights, double Penalty)> answers = [];

    public Finding Current { get; private set; } = Finding.None;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        Current = Finding.None;
        evaluation.Begin(function, MasterAdvice.None);
    }

    public Finding Assess(OracleGoal goal)
    {
        if (Current != Finding.None)
            return Current;
        var evaluated = evaluation.Assess(goal);
        if (!evaluated.IsFeasible)
            return Current = evaluated;

        var costs = Array.ConvertAll(evaluated.Atoms, atom => atom.Value);
        if (answers.Count == 0)
            answers.Add(scenarios.Maximiser(new double[costs.Length]));
        var answer = scenarios.Maximiser([.. costs]);
        CheckAgainstEarlier(answer, costs);
        answers.Add(answer);
        return Current = scenarios.Weigh(costs, answer.Weights, answer.Penalty);
    }

    public void Dispose() => evaluation.Dispose();

    /// <summary>
    /// Every answer is a member of the measure's family, so none may beat the one that claims the maximum.
    /// </summary>
    private void CheckAgainstEarlier((double[] Weights, double Penalty) answer, double[] costs)
    {
        double Risk((double[] Weights, double Penalty) each) =>
            each.Weights.Zip(costs, (weight, cost) => weight * cost).Sum() - each.Penalty;
        var allowed = Tolerances.UserFunction * (1 + costs.Max(Math.Abs));
        if (answers.Max(Risk) > Risk(answer) + allowed)
            throw new InvalidOperationException(
                $"The criterion '{scenarios.Name}' did not return the worst reweighting: one that it returned "
                    + "earlier gives these losses a higher value. "
                    + "It must maximise Σ q·loss − penalty over the same family in every call."
            );
    }
}
