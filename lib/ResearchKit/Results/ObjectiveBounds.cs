namespace ResearchKit;

/// <summary>Bounds on an objective, turned back into the user's sense.</summary>
internal readonly record struct ObjectiveBounds(double Lower, double Upper, double Gap)
{
    /// <summary>From the bounds of the minimisation, whose upper one belongs to a plan.</summary>
    public static ObjectiveBounds Of(CompiledModel model, double lower, double upper)
    {
        var gap =
            !double.IsFinite(upper - lower) ? double.PositiveInfinity
            : upper == lower ? 0
            : (upper - lower) / Math.Abs(upper);
        return model.Scale > 0
            ? new(model.Scale * lower, model.Scale * upper, gap)
            : new((model.Scale * upper) + 0.0, (model.Scale * lower) + 0.0, gap);
    }

    public override string ToString() => $"[{Expression.Format(Lower)}, {Expression.Format(Upper)}]";
}
