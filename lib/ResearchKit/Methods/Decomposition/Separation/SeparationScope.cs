namespace ResearchKit;

/// <summary>One set at one plan, with what its separators share.</summary>
/// <param name="function">Q.</param>
/// <param name="support">The set, which is not a union.</param>
/// <param name="impossible">Scenarios to step around. The set grows while the scope is in use.</param>
internal sealed class SeparationScope(RecourseFunction function, UncertaintySet support, HashSet<double[]> impossible)
{
    public RecourseFunction Function => function;

    public UncertaintySet Support => support;

    public HashSet<double[]> Impossible => impossible;

    public SolveContext Context => function.Recourse.Context;

    /// <summary>Whether every point counts. Most shortcuts have no way to step around one.</summary>
    public bool IsWholeSet => impossible.Count == 0;

    /// <summary>Q on the set's grid.</summary>
    public GridEnumeration Grid => field ??= new GridEnumeration(function, impossible);

    /// <summary>Each independent part of Q on its own coordinates of the grid.</summary>
    public (GridEnumeration Grid, int[] Coordinates)[] PartGrids =>
        field ??= [
            .. function.Recourse.Parts.Select(part =>
                (new GridEnumeration(part.Recourse.At(function.Plan), [], part.Coordinates), part.Coordinates)
            ),
        ];
}
