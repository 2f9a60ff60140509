namespace ResearchKit;

/// <summary>The rows of a master that bound one class's term η from below.</summary>
internal abstract class ClassBound
{
    private readonly Dictionary<double[], int> means = new(ScenarioComparer.Instance);
    private readonly List<Finding> lessons = [];

    protected ClassBound(MasterProgram master, ScenarioClass scenarios, ClassRecourse recourse)
    {
        (Shared, Recourse) = (master, recourse);

        // Until something bounds it, η stays at zero and the master's value means nothing.
        Total = master.Program.AddColumn(0, 0, scenarios.Probability);
    }

    public bool IsBounded { get; private set; }

    /// <summary>Whether η equals the class's true term for every plan.</summary>
    public virtual bool IsComplete => false;

    public abstract int ScenarioCount { get; }

    public abstract IEnumerable<double[]> Required { get; }

    /// <summary>
    /// The active replicas, any one of which bounds η, and which come back when their scenarios are found again.
    /// </summary>
    public virtual IEnumerable<Replica> Suspendable => [];

    public IEnumerable<Finding> Lessons => lessons;

    protected MasterProgram Shared { get; }

    protected MathProgram Program => Shared.Program;

    protected ClassRecourse Recourse { get; }

    /// <summary>The column η.</summary>
    protected int Total { get; }

    public abstract MasterAdvice Advise();

    public abstract void Learn(Finding finding, RecourseFunction function);

    public abstract void Replicate(Finding finding);

    /// <summary>The class's term as a complete master has it.</summary>
    public virtual Finding Read(double[] values) => Finding.None;

    protected void Remember(Finding finding) => lessons.Add(finding with { Unused = [], Cuts = null });

    protected void Release()
    {
        IsBounded = true;
        Program.SetBounds(Total, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>
    /// Jensen's inequality E[Q(x, ξ)] ≥ Q(x, E[ξ]) for convex Q: one replica at a distribution's mean bounds η for
    /// every plan, where cuts are good only near their own.
    /// </summary>
    protected void AddMeanReplica(double[] mean)
    {
        if (!Recourse.IsConvex || means.ContainsKey(mean))
            return;
        Shared.AddReplica(mean, means[mean] = Program.AddFreeColumn());
        Program.AddAtLeast(new LinearForm((Total, 1), (means[mean], -1)), 0);
        Release();
    }
}
