namespace ResearchKit;

/// <summary>Finds how far a custom set reaches, and refuses one that is empty or unbounded.</summary>
internal sealed class SetExtent : IDisposable
{
    private readonly string name;
    private readonly SetDescription description;
    private readonly ProgramLimits limits;
    private readonly MathProgram program = new(Solver.Highs);
    private readonly int[] columns;

    public SetExtent(string name, SetDescription description, Deadline deadline)
    {
        this.name = name;
        this.description = description;
        limits = new ProgramLimits(deadline) { FeasibilityTolerance = Tolerances.SetSearchFeasibility };
        columns = description.AddTo(program);
    }

    /// <summary>
    /// The description with the least and greatest value of each coordinate. A first pass leaves the cones as their
    /// linear relaxations. Its bounds give the cones a unit and shrink the big-Ms, for an exact second pass.
    /// </summary>
    public static SetDescription Bounded(string name, SetDescription stated, Deadline deadline)
    {
        using var outer = new SetExtent(name, stated, deadline);
        outer.RefuseIfEmpty();
        SetCone[] cones = [.. stated.Cones.Select(outer.WithLargestBound)];
        var enclosed = outer.WithCoordinateBounds() with { Cones = cones };
        if (stated.IsLinear)
            return enclosed;
        using var exact = new SetExtent(name, enclosed, deadline);
        exact.RefuseIfEmpty();
        return exact.WithCoordinateBounds();
    }

    /// <summary>The least value of Σ slope · variable over the set; −∞ if it has none.</summary>
    public double Least(params (int Index, double Slope)[] slopes)
    {
        foreach (var (j, slope) in slopes)
            program.SetCost(columns[j], slope);
        var result = Solve();
        foreach (var (j, _) in slopes)
            program.SetCost(columns[j], 0);
        if (result.Status == SolveStatus.Unbounded)
            return double.NegativeInfinity;

        // A curved boundary is only approached, and the solver's bound errs on the outside.
        var optimum = result.OptimalOrThrow($"the {name}");
        var isCurved = program.Kind == ProgramKind.Nonconvex;
        return isCurved ? optimum.Bound : slopes.Sum(term => term.Slope * optimum.Point[columns[term.Index]]);
    }

    public void Dispose() => program.Dispose();

    private void RefuseIfEmpty()
    {
        if (Solve().Status == SolveStatus.Infeasible)
            throw new ArgumentException($"The {name} is empty: no point meets all of its constraints. Loosen one.");
    }

    private SetCone WithLargestBound(SetCone cone)
    {
        var largest = cone.Bound.Constant - Least([.. cone.Bound.Slopes.Select(term => (term.Index, -term.Slope))]);
        if (double.IsInfinity(largest))
        {
            throw new ArgumentException(
                $"A norm of the {name} is at most '{cone.BoundText}', which has no upper limit. "
                    + "Give its variables finite bounds, or limit it by a linear constraint."
            );
        }

        return cone with
        {
            Largest = Math.Max(0, largest),
        };
    }

    private SetDescription WithCoordinateBounds()
    {
        var least = new double[description.Dimension];
        var most = new double[description.Dimension];
        for (var k = 0; k < least.Length; k++)
        {
            least[k] = End(k, 1);
            most[k] = End(k, -1);
            if (most[k] - least[k] <= Tolerances.FixedCoordinate * Math.Abs(most[k]))
                most[k] = least[k];
        }

        return description.Within(least, most);
    }

    /// <summary>The least value of a coordinate, or for a negative sign its greatest.</summary>
    private double End(int k, double sign)
    {
        var least = Least((k, sign));
        if (double.IsInfinity(least))
        {
            throw new ArgumentException(
                $"The {name} is unbounded: point[{k}] has no {(sign > 0 ? "lower" : "upper")} bound. "
                    + "Add one: a worst case needs a bounded set."
            );
        }

        return (sign * least) + 0.0;
    }

    private ProgramResult Solve()
    {
        var result = program.Solve(limits);
        if (result.Status == SolveStatus.LimitReached)
            throw CustomSet.TooHard(name);
        return result.OrThrow($"the {name}");
    }
}
