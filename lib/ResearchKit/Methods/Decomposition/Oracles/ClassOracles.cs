namespace ResearchKit;

/// <summary>The recourse and the oracle of every class, which together assess a plan.</summary>
internal sealed class ClassOracles(Problem problem, Func<IOracle>[] newOracles, SolveContext context) : IDisposable
{
    private readonly IOracle[] oracles = Array.ConvertAll(newOracles, newOracle => newOracle());
    private double[] plan = [];

    public ClassRecourse[] Recourses { get; } =
        Array.ConvertAll(problem.Classes, each => new ClassRecourse(problem.Model, each.Varies, context));

    /// <summary>Each class's Q at the current plan.</summary>
    public RecourseFunction[] Functions { get; private set; } = [];

    /// <summary>The best that is known about the current plan.</summary>
    public Candidate Current => Candidate.Of(problem, plan, Array.ConvertAll(oracles, oracle => oracle.Current));

    /// <summary>Turns every oracle to a plan, on the calling thread.</summary>
    public void Begin(double[] newPlan, Func<int, MasterAdvice> adviceOfClass)
    {
        plan = newPlan;
        Functions = Array.ConvertAll(Recourses, recourse => recourse.At(plan));
        foreach (var (s, oracle) in oracles.Index())
            oracle.Begin(Functions[s], adviceOfClass(s));
    }

    /// <summary>Asks the oracles, in parallel.</summary>
    public Candidate Assess(Func<int, OracleGoal> goalOfClass) =>
        Candidate.Of(problem, plan, context.Threads.Map(oracles.Length, s => oracles[s].Assess(goalOfClass(s))));

    /// <summary>The current plan after each round of column generation, if exactly one class has rounds.</summary>
    public IEnumerable<(Finding Round, Candidate Candidate)> Rounds()
    {
        if (Array.FindAll(oracles, oracle => oracle.Rounds.Count > 0) is not [var only])
            yield break;
        foreach (var round in only.Rounds)
        {
            var findings = Array.ConvertAll(oracles, oracle => oracle == only ? round : oracle.Current);
            yield return (round, Candidate.Of(problem, plan, findings));
        }
    }

    /// <summary>
    /// The basic algorithms never form a distribution, so one is read off the master's scenarios at the end.
    /// </summary>
    public Candidate WithDistributions(Candidate candidate, Func<int, MasterAdvice> adviceOfClass)
    {
        Finding Distribution(Finding finding, int s)
        {
            if (finding.Kind != FindingKind.Maximisers)
                return finding;
            var advice = new MasterAdvice([.. adviceOfClass(s).Scenarios, .. finding.Atoms], []);
            oracles[s].Begin(Recourses[s].At(candidate.Plan), advice);
            var found = oracles[s].Assess(new OracleGoal(default, NeedsProof: false));
            return found.IsFeasible ? found with { Bound = finding.Bound } : finding;
        }

        return candidate with
        {
            Findings = [.. candidate.Findings.Select(Distribution)],
        };
    }

    public void Dispose()
    {
        Array.ForEach(oracles, oracle => oracle.Dispose());
        Array.ForEach(Recourses, recourse => recourse.Dispose());
    }
}
