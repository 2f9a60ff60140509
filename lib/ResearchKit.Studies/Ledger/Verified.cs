namespace ResearchKit.Studies;

/// <summary>An optimum that is compared with a printed one must not rest on one solver.</summary>
internal static class Verified
{
    /// <summary>
    /// Checks an optimum against a solve of the same problem under <see cref="SolveOptions.Verify"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">That solve does not confirm it.</exception>
    public static void Confirm(Solution solution, Func<Solution> verify)
    {
        if (solution.Status != SolveStatus.Optimal)
            return;
        var verified = verify();
        if (verified.Status == SolveStatus.Cancelled)
            throw new OperationCanceledException();

        var rounding = Tolerances.CrossedBounds * (1 + Math.Abs(solution.Objective));
        var lower = Math.Max(solution.LowerBound, verified.LowerBound);
        var upper = Math.Min(solution.UpperBound, verified.UpperBound);
        if (verified.Status != SolveStatus.Optimal || lower > upper + rounding)
            throw new InvalidOperationException(
                $"A second solver did not confirm {solution}. It gave {verified}. {verified.Message}"
            );
    }
}
