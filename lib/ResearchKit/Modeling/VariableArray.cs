using System.Collections;

namespace ResearchKit;

/// <summary>Variables declared together. They enumerate with the last index running fastest.</summary>
public sealed class VariableArray : IReadOnlyCollection<Variable>
{
    private readonly Variable[] variables;

    internal VariableArray(string name, Shape shape, Variable[] variables) =>
        (Name, Shape, this.variables) = (name, shape, variables);

    /// <summary>The name given in the declaration.</summary>
    public string Name { get; }

    /// <summary>The declared size.</summary>
    public Shape Shape { get; }

    /// <summary>The number of variables.</summary>
    public int Count => variables.Length;

    /// <summary>The variable at the given indices, which count from 0.</summary>
    public Variable this[params ReadOnlySpan<int> indices]
    {
        get
        {
            var lengths = Shape.Lengths;
            var (position, fits) = (0, indices.Length == lengths.Length);
            for (var axis = 0; fits && axis < lengths.Length; axis++)
            {
                fits = (uint)indices[axis] < (uint)lengths[axis];
                position = (position * lengths[axis]) + indices[axis];
            }

            return fits
                ? variables[position]
                : throw new ArgumentOutOfRangeException(
                    nameof(indices),
                    $"{Name}[{string.Join(',', indices.ToArray())}] does not exist: "
                        + $"{Name} has shape {Shape}, and indices count from 0."
                );
        }
    }

    /// <summary>Row <paramref name="i"/> of a matrix.</summary>
    public IReadOnlyList<Variable> Row(int i) => [.. Enumerable.Range(0, Shape.Lengths[^1]).Select(j => this[i, j])];

    /// <summary>Column <paramref name="j"/> of a matrix.</summary>
    public IReadOnlyList<Variable> Column(int j) => [.. Enumerable.Range(0, Shape.Lengths[0]).Select(i => this[i, j])];

    /// <inheritdoc/>
    public IEnumerator<Variable> GetEnumerator() => variables.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Such as <c>ship[3×4]</c>.</summary>
    public override string ToString() => $"{Name}[{Shape}]";
}
