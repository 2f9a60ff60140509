namespace ResearchKit;

/// <summary>
/// Normalises a cone of multipliers. Every ray ends on a bound of some multiplier, so a search need look nowhere else.
/// </summary>
internal static class Faces
{
    /// <summary>Requires one of the columns to be at the named bound.</summary>
    public static void RequireOne(MathProgram program, IEnumerable<(int Column, bool IsUpper)> faces)
    {
        var met = new LinearForm();
        foreach (var (column, isUpper) in faces)
        {
            var isMet = program.AddColumn(0, 1, 0, integer: true);
            var lower = program.Lower[column];
            var upper = program.Upper[column];
            if (isUpper)
                program.AddAtLeast(new LinearForm((column, 1), (isMet, lower - upper)), lower);
            else
                program.AddAtLeast(new LinearForm((column, -1), (isMet, lower - upper)), -upper);
            met.Add(isMet, 1);
        }

        program.AddRow(met, 1, 1);
    }
}
