namespace ResearchKit;

/// <summary>
/// One term p_s · ρ_s(Q(x, ξ)) of a criterion, where ρ_s is the worst expectation over a family of distributions, less
/// any penalty on them. The loop and the masters know a class by these members alone.
/// </summary>
internal abstract record ScenarioClass(double Probability)
{
    public abstract int Dimension { get; }

    /// <summary>Which coordinates differ between the class's scenarios.</summary>
    public abstract bool[] Varies { get; }

    /// <summary>One distribution of the family, which gives a master its first bound.</summary>
    public abstract Finding Start { get; }

    /// <summary>Values of the coordinates, among which are the least and the greatest of each.</summary>
    public abstract IEnumerable<double> Extremes { get; }

    /// <summary>As <see cref="Extremes"/>, but without values that can only be rare.</summary>
    public virtual IEnumerable<double> LikelyExtremes => Extremes;

    /// <summary>Whether its scenarios are given as a list, so that no separator has to find them.</summary>
    public virtual bool IsListed => false;

    /// <summary>Whether every distribution of the family gives every scenario a positive probability.</summary>
    public virtual bool WeighsEveryScenario => false;

    /// <summary>
    /// Whether the mean of a distribution counts as a scenario, which a model's evaluator can be given.
    /// </summary>
    public virtual bool ContainsMeans => false;

    /// <summary>Whether ρ(t·Q) = t·ρ(Q) for t ≥ 0 is known, as it is when no distribution has a penalty.</summary>
    public virtual bool IsHomogeneous => true;

    /// <summary>The model in whose variables the class was stated, if any.</summary>
    public virtual TwoStageModel? Model => null;

    /// <summary>The class for a Q that is divided by a unit.</summary>
    public virtual ScenarioClass InUnitsOf(double unit) => this;

    /// <summary>
    /// The nearest units to the wanted ones in which the class can be restated. All are powers of two. Admissible units
    /// come back unchanged, and all ones are admissible.
    /// </summary>
    public virtual double[] AdmissibleUnits(double[] wanted) => SetUnits.Ones(wanted.Length);

    /// <summary>The same class for ξ'_k = ξ_k / units[k], for admissible units.</summary>
    public virtual ScenarioClass WithValuesIn(double[] units) => this;

    /// <summary>A class whose term, for a violation in place of Q, is zero exactly when this one's is finite.</summary>
    public virtual ScenarioClass ForViolation() => this;
}
