namespace ResearchKit;

/// <summary>The recourse cost has no lower limit in a scenario.</summary>
internal sealed class UnboundedRecourseException(double[] scenario)
    : InvalidOperationException(
        $"The recourse is unbounded in the scenario ({string.Join(", ", scenario.Select(Words.Figure))}). "
            + "Bound the recourse variables, or check the signs of their costs."
    )
{
    public NotSupportedException AsUnsupported() =>
        new(
            $"{Message} A worst case over uncertain recourse costs or coefficients needs a finite value in "
                + "every scenario."
        );
}
