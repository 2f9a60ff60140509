namespace ResearchKit;

/// <summary>A row f + Σ a_i z_i ≤ bound that binaries z switch on and off.</summary>
internal static class SwitchedRow
{
    /// <summary>
    /// Shrinks, in place, any a_i that switches the row off to the least that does. Returns the new bound.
    /// </summary>
    /// <param name="switches">The binaries and their coefficients a_i.</param>
    /// <param name="bound">The right-hand side.</param>
    /// <param name="most">The greatest value of f.</param>
    public static double ShrinkBigMs((int Index, double Value)[] switches, double bound, double most)
    {
        for (var i = 0; i < switches.Length; i++)
        {
            var others = most + switches.Where((_, j) => j != i).Sum(term => Math.Max(0, term.Value));
            var value = switches[i].Value;
            var hasSlackAtZero = value > 0 && others < bound && others > bound - value;
            var hasSlackAtOne = value < 0 && others > bound && others + value < bound;
            if (hasSlackAtZero)
            {
                switches[i].Value = others - (bound - value);
                bound = others;
            }
            else if (hasSlackAtOne)
            {
                switches[i].Value = bound - others;
            }
        }

        return bound;
    }
}
