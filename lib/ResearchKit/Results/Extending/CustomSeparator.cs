using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>
/// Your own method for the worst scenario of a set, given through <see cref="SolveOptions.Separators"/>. It is asked
/// before the library's, and only about the cost.
/// </summary>
[Experimental("RK0001")]
public sealed class CustomSeparator
{
    /// <summary>Names a method.</summary>
    /// <param name="name">What strategies and messages call it.</param>
    /// <param name="separate">
    /// Answers a question, or returns null to leave it to the next separator. Questions about different classes may
    /// come from several threads at once.
    /// </param>
    public CustomSeparator(string name, Func<SeparatorQuestion, SeparatorAnswer?> separate)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Separate = Guard.NotNull(separate);
    }

    /// <summary>What strategies and messages call it.</summary>
    public string Name { get; }

    internal Func<SeparatorQuestion, SeparatorAnswer?> Separate { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
