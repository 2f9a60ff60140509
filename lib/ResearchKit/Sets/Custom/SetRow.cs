namespace ResearchKit;

/// <summary>Body ≤ 0, or Body = 0, for an affine function of a custom set's variables.</summary>
internal sealed record SetRow(UncertainNumber Body, bool IsEquality)
{
    /// <summary>Adds the row, scaled so that its largest coefficient has size 1.</summary>
    public void AddTo(MathProgram program, int[] columns)
    {
        var size = Body.Slopes.Select(term => Math.Abs(term.Slope)).DefaultIfEmpty(1).Max();
        var form = new LinearForm([.. Body.Slopes.Select(term => (columns[term.Index], term.Slope / size))]);
        var side = -Body.Constant / size;
        program.AddRow(form, IsEquality ? side : double.NegativeInfinity, side);
    }

    /// <summary>The row as one half-space, or two for an equality. It must use no auxiliary variable.</summary>
    public HalfSpace[] HalfSpaces(int dimension)
    {
        var normal = new double[dimension];
        foreach (var (k, slope) in Body.Slopes)
            normal[k] = slope;
        var below = HalfSpace.Scaled(normal, -Body.Constant);
        var above = HalfSpace.Scaled(Array.ConvertAll(normal, value => -value), Body.Constant);
        return IsEquality ? [below, above] : [below];
    }

    /// <summary>Whether the row holds at a point, each of whose coordinates may be off by its error.</summary>
    public bool Holds(double[] point, double[] errors)
    {
        var violation = IsEquality ? Math.Abs(Body.At(point)) : Body.At(point);
        return violation <= Body.Slopes.Sum(term => Math.Abs(term.Slope) * errors[term.Index]);
    }

    /// <summary>The same row within the variables' bounds, with each big-M as small as they allow.</summary>
    public SetRow WithLeastBigMs(double[] lower, double[] upper, bool[] isBinary)
    {
        (int Index, double Value)[] switches = [.. Body.Slopes.Where(term => isBinary[term.Index])];
        var rest = new UncertainNumber(0, [.. Body.Slopes.Where(term => !isBinary[term.Index])]);
        var most = rest.Range(lower, upper).Most;
        if (IsEquality || !double.IsFinite(most))
            return this;
        var side = SwitchedRow.ShrinkBigMs(switches, -Body.Constant, most);
        return this with { Body = new UncertainNumber(-side, [.. rest.Slopes, .. switches]) };
    }
}
