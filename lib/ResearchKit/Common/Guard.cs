using System.Runtime.CompilerServices;

namespace ResearchKit;

/// <summary>Checks of users' arguments, with messages that name the value at fault.</summary>
internal static class Guard
{
    /// <summary>Solvers refuse a coefficient of this size.</summary>
    public const double SolverLimit = 1e15;

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    public static double Finite(double value, string what) =>
        double.IsFinite(value)
            ? value
            : throw new ArgumentException(
                $"{what} is {Words.Figure(value)}, but must be a finite number. "
                    + "Look for a missing value or a division by zero in the data."
            );

    public static double NonNegative(double value, string what) =>
        Finite(value, what) >= 0
            ? value
            : throw new ArgumentException($"{what} is {Words.Figure(value)}, but must not be negative.");

    public static int Positive(int value, string what) =>
        value >= 1 ? value : throw new ArgumentException($"{what} is {value}, but must be at least 1.");

    /// <summary>A copy of the vector, whose values a solver can take.</summary>
    public static double[] Vector(IReadOnlyList<double> values, string name, double limit = SolverLimit)
    {
        double[] copy = [.. NotNull(values, name)];
        if (Array.FindIndex(copy, value => !(Math.Abs(value) < limit)) is >= 0 and var i)
            throw new ArgumentException(
                $"{name}[{i}] is {Words.Figure(Finite(copy[i], $"{name}[{i}]"))}, too large for a solver. "
                    + "Keep numbers below 1e15 by changing units."
            );
        return copy;
    }

    /// <summary>Finite copies of at least one vector, all of one length.</summary>
    public static double[][] Vectors(IReadOnlyList<double[]> vectors, string name, double limit = SolverLimit)
    {
        if (NotNull(vectors, name).Count == 0)
            throw new ArgumentException($"{name} is empty. Give at least one vector.", name);
        var copies = new double[vectors.Count][];
        for (var i = 0; i < copies.Length; i++)
        {
            copies[i] = Vector(vectors[i], $"{name}[{i}]", limit);
            SameLength(copies[0].Length, $"{name}[0]", copies[i].Length, $"{name}[{i}]");
        }

        return copies;
    }

    public static void SameLength(int length, string name, int otherLength, string otherName)
    {
        if (length != otherLength)
            throw new ArgumentException(
                $"{name} has {length} values but {otherName} has {otherLength}. They must have the same length."
            );
    }

    /// <summary>Probabilities rescaled to sum to 1 exactly; equal ones when none are given.</summary>
    public static double[] Probabilities(IReadOnlyList<double>? probabilities, int count, string ofWhat)
    {
        if (probabilities is null)
            return [.. Enumerable.Repeat(1.0 / count, count)];
        SameLength(probabilities.Count, "probabilities", count, ofWhat);
        var sum = probabilities.Select((p, i) => NonNegative(p, $"probabilities[{i}]")).Sum();
        return Math.Abs(sum - 1) <= Tolerances.ProbabilitySum
            ? [.. probabilities.Select(p => p / sum)]
            : throw new ArgumentException(
                FormattableString.Invariant(
                    $"The probabilities of the {ofWhat} sum to {sum:G9}, not 1. Divide each by their sum."
                ),
                nameof(probabilities)
            );
    }

    public static TimeSpan? TimeLimit(TimeSpan? limit) =>
        limit < TimeSpan.Zero
            ? throw new ArgumentException($"TimeLimit is {limit}, but must not be negative. Use null for no limit.")
            : limit;
}
