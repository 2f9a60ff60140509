namespace ResearchKit;

/// <summary>The rows of a master that bound one class's term η from below.</summary>
internal abstract class ClassBound
{
    /// <summary>How many of the scenarios that a plan violates become replicas at once.</summary>
    protected const int MostReplicasPerFinding = 3;

    private readonly HashSet<double[]> means = new(ScenarioComparer.Instance);

    protected ClassBound(MasterProgram master, ScenarioClass scenarios, ClassRecourse recourse)
    {
        Shared = master;
        Recourse = recourse;

        // Until something bounds it, η stays at zero and the master's value means nothing.
        Term = master.Program.AddColumn(0, 0, scenarios.Probability);
    }

    public bool IsBounded { get; private set; }

    /// <summary>Whether η equals the class's true term for every plan.</summary>
    public virtual bool IsExact => false;

    public abstract int ScenarioCount { get; }

    /// <inheritdoc cref="IMaster.Required"/>
    public abstract IEnumerable<double[]> Required { get; }

    /// <summary>
    /// The active replicas, any one of which bounds η, and which come back when their scenarios are found again.
    /// </summary>
    public virtual IEnumerable<Replica> Suspendable => [];

    protected MasterProgram Shared { get; }

    protected MathProgram Program => Shared.Program;

    protected ClassRecourse Recourse { get; }

    /// <summary>The column η.</summary>
    protected int Term { get; }

    public virtual MasterAdvice Advise() => MasterAdvice.None;

    /// <summary>Tightens the bound by a finding about the master's last plan, at which the function is Q.</summary>
    public abstract void Refine(Finding finding, RecourseFunction function);

    /// <inheritdoc cref="IMaster.Replicate"/>
    public abstract void Replicate(Finding finding);

    /// <summary>The class's term in a solution of the master, if the bound is exact.</summary>
    public virtual Finding Read(double[] values) => Finding.None;

    /// <summary>Frees η, once some row bounds it.</summary>
    protected void ReleaseTerm()
    {
        IsBounded = true;
        Program.SetBounds(Term, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The form η − Σ weight · column.</summary>
    protected LinearForm ExcessOver(IEnumerable<(int Column, double Weight)> parts) =>
        new([(Term, 1), .. parts.Select(part => (part.Column, -part.Weight))]);

    /// <summary>
    /// Jensen's inequality E[Q(x, ξ)] ≥ Q(x, E[ξ]) for convex Q: one replica at a distribution's mean bounds η for
    /// every plan, where cuts are good only near their own.
    /// </summary>
    protected void AddMeanReplica(Finding distribution)
    {
        var mean = distribution.Mean();
        if (!Recourse.IsConvex || !means.Add(mean))
            return;
        var cost = Program.AddFreeColumn();
        Shared.AddReplica(mean, cost);
        Program.AddAtLeast(ExcessOver([(cost, 1)]), -distribution.Penalty);
        ReleaseTerm();
    }
}
