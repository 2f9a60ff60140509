namespace ResearchKit;

/// <summary>How closely a worst-case value is needed.</summary>
internal readonly record struct Tolerance(double Absolute, double Relative = 0)
{
    /// <summary>The error allowed at a value; never less than LP solvers can resolve.</summary>
    public double At(double value) =>
        Math.Max(Absolute, Math.Max(Relative, Tolerances.ValueRounding) * Math.Abs(value));
}
