namespace ResearchKit;

/// <summary>
/// A rule that turns data into a <see cref="Criterion"/>, with at most one parameter, such as a radius, for
/// cross-validation to choose. Change a built-in one with <c>with</c>.
/// </summary>
public sealed partial record Method
{
    private readonly Func<TrainingData, Func<double, Criterion>> fit;

    /// <summary>A method without a parameter.</summary>
    public Method(string name, Func<TrainingData, Criterion> fit)
    {
        Guard.NotNull(fit);
        Name = name;
        this.fit = data =>
        {
            var criterion = fit(data);
            return _ => criterion;
        };
    }

    /// <summary>A method with a parameter.</summary>
    /// <param name="name">Its name in tables and charts.</param>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="values">The values to try.</param>
    /// <param name="fit">Learns what all values share, and returns the criterion as a function of the value.</param>
    public Method(
        string name,
        string parameter,
        IReadOnlyList<double> values,
        Func<TrainingData, Func<double, Criterion>> fit
    ) => (Name, Parameter, Values, this.fit) = (name, Named(parameter, nameof(parameter)), values, Guard.NotNull(fit));

    /// <summary>The name in tables and charts.</summary>
    public string Name
    {
        get;
        init => field = Named(value, nameof(Name));
    }

    /// <summary>The parameter's name; null if there is none.</summary>
    public string? Parameter { get; }

    /// <summary>
    /// The values of the parameter to try, ascending and without repeats; empty if there is no parameter.
    /// </summary>
    public IReadOnlyList<double> Values
    {
        get;
        init =>
            field =
                Parameter is null ? throw new ArgumentException($"{Name} has no parameter, so it takes no values.")
                : Guard.Vector(value, nameof(Values)) is [_, ..] values ? [.. values.Distinct().Order()]
                : throw new ArgumentException($"{Name} has no {Parameter} to try. Give at least one value.");
    } = [];

    /// <summary>
    /// The algorithm for this method alone, such as one with <see cref="Pricing.LocalSearch"/>; null for the
    /// comparison's.
    /// </summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>
    /// Learns from the data, and gives the criterion for any value of the parameter. A method without one ignores the
    /// value.
    /// </summary>
    public Func<double, Criterion> Fit(TrainingData data)
    {
        var criterionAt = fit(Guard.NotNull(data))
            ?? throw new InvalidOperationException($"{Name} returned null in place of a function of its {Parameter}.");
        return value =>
            criterionAt(value) ?? throw new InvalidOperationException($"{Name} returned null in place of a criterion.");
    }

    /// <summary>The name, and the values to try.</summary>
    public override string ToString() =>
        Parameter is null ? Name : $"{Name}, {Parameter} {string.Join(", ", Values.Select(Words.Figure))}";

    private static string Named(string text, string name) =>
        string.IsNullOrWhiteSpace(text)
            ? throw new ArgumentException($"A method's {name} must not be empty.", name)
            : text.Trim();
}
