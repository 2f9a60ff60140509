using static System.FormattableString;

namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// What can be checked of Tables 2 to 8. Values are compared only where the instance can be recovered.
/// </summary>
internal static class TableClaims
{
    private const string Inferred = "sites, demand, distances and v are inferred from the paper's results";

    /// <summary>Half a unit of the last printed digit.</summary>
    private const double Rounding = 0.05;

    public static IEnumerable<Claim> Of(FacilityTable run, RunContext context)
    {
        var rows = run.Rows;
        foreach (var each in rows.Where(each => RowTrial.HasComparableValue(each.Row)))
            yield return Value(each);
        var leftOpen = rows.Where(each => !each.Default.IsClosed())
            .Select(each => Invariant($"{each.Row} at [{each.Default.Lower:F2}, {each.Default.Upper:F2}]"));
        yield return Claim.Test(
            "Our own aim: the default closes every instance to 0.5%",
            rows.All(each => each.Default.IsClosed()),
            "instances closed: by the paper's C&CG-DRO in 7,200 s, and by our default in 600 s",
            DataOf(run),
            rows.Count(each => double.IsFinite(each.Row.CcgDro.Seconds)),
            rows.Count(each => each.Default.IsClosed()),
            $"left open: {string.Join("; ", leftOpen)}"
        );
        if (run.Number == 3)
        {
            yield return Claim.Test(
                "The worst-case distribution has at most N + 1 scenarios (Proposition 19)",
                rows.All(each => each.Default.WorstCaseSize > 0 && each.Default.WorstCaseSize <= each.Row.Samples + 1),
                "the most scenarios beyond N in any instance's final distribution",
                DataOf(run),
                1,
                rows.Max(each => each.Default.WorstCaseSize - each.Row.Samples)
            );
        }

        var baselines = rows.SelectMany(
                each => each.Published.Values,
                (each, outcome) => (each.Default, Other: outcome)
            )
            .ToArray();
        yield return Claim.Test(
            "Our own aim: the published algorithms and the default agree on the optimum",
            baselines.All(pair =>
                pair.Other.Lower <= pair.Default.Upper * (1 + 1e-5)
                && pair.Default.Lower <= pair.Other.Upper * (1 + 1e-5)
            )
                ? baselines.Any(pair => pair.Other.IsClosed())
                    ? true
                    : null
                : false,
            $"the test is that their bounds overlap ours in all {baselines.Length} runs, of which "
                + $"{baselines.Count(pair => pair.Other.IsClosed())} closed; inconclusive if none did",
            DataOf(run)
        ) with
        {
            Reduced = Reduction(run),
        };

        foreach (var claim in Comparisons(run))
            yield return claim with
            {
                Reduced = Reduction(run),
            };
        foreach (var claim in run.Number is 6 or 7 ? Capacities(run, context) : [])
            yield return claim;
    }

    public static DataOrigin DataOf(FacilityTable run) => run.Number is 2 or 4 ? DataOrigin.Public : DataOrigin.StandIn;

    /// <summary>How the published algorithms' runs fall short of the paper's.</summary>
    public static string Reduction(FacilityTable run)
    {
        var limit = Invariant($"{run.Settings.PublishedTimeLimit} s a run in place of 7,200 s");
        var ours = run.Rows.Sum(each => each.Published.Count);
        var printed = run.Rows.Sum(each => each.Row.Printed.Count);
        return ours < printed ? $"{limit}; {ours} of {printed} runs" : limit;
    }

    private static Claim Value(RowRun each)
    {
        var (row, printed, ours) = (each.Row, each.Row.CcgDro, each.Default);
        var note = row.Set == SetKind.MixedInteger ? $"{Inferred}; the set as stated does not depend on r" : Inferred;
        if (ours.Upper < printed.Lower - Rounding)
            note += Invariant($"; ours is below the printed lower bound of {printed.Lower}");
        var cause =
            row.Instance.Hazard == Hazard.Demand
                ? "the paper's random vector v is not printed, and we take -0.5 throughout, the low end of its "
                    + "range, so ours should be the lower"
                : "the cause is not known; our value is proved for the inferred inputs";
        return double.IsFinite(printed.Seconds)
            ? Claim.Number(
                $"The optimum at {row}",
                printed.Upper,
                ours.IsClosed() ? ours.Upper : double.NaN,
                new Tolerance(RowTrial.PaperGap),
                DataOrigin.Public,
                note,
                cause
            )
            : Claim.Test(
                Invariant($"The optimum at {row}, left open, lies in [{printed.Lower}, {printed.Upper}]"),
                ours.IsClosed()
                    ? ours.Upper >= printed.Lower - Rounding && ours.Lower <= printed.Upper + Rounding
                    : null,
                $"the test is that our bounds overlap the printed ones; {note}",
                DataOrigin.Public,
                ours: ours.Upper,
                ifDiffers: cause
            );
    }

    private static IEnumerable<Claim> Comparisons(FacilityTable run)
    {
        if (run.Number is 2 or 3)
            yield return Beats(run, RowTrial.CcgDro, RowTrial.BasicCcg);
        if (run.Number is 4 or 5)
            yield return Beats(
                new FacilityTable(run.Settings, [.. run.Rows.Where(each => each.Row.Instance.SiteCount == 20)]),
                RowTrial.CcgDro,
                RowTrial.BasicCcg,
                " on the harder instances, with 20 sites"
            );
        if (run.Number == 2)
        {
            yield return Beats(run, RowTrial.CcgDro, RowTrial.BendersDro);
            yield return Beats(run, RowTrial.BendersDro, RowTrial.BasicBenders);
        }
    }

    /// <summary>Only instances that one of the two closed count, since a gap after a few seconds says little.</summary>
    private static Claim Beats(FacilityTable run, string winner, string loser, string where = "")
    {
        var pairs = run
            .Rows.Where(each => each.Published.ContainsKey(winner) && each.Published.ContainsKey(loser))
            .Select(each => (Winner: each.Published[winner], Loser: each.Published[loser]))
            .ToArray();
        var decided = pairs.Where(pair => pair.Winner.IsClosed() || pair.Loser.IsClosed()).ToArray();
        var wins = decided.Count(pair => pair.Winner.SecondsToClose() < pair.Loser.SecondsToClose());
        return Claim.Test(
            $"{winner} is faster than {loser}{where}",
            decided.Length < 3 ? null : 2 * wins > decided.Length,
            $"it closed first on {wins} of the {decided.Length} instances that either closed; "
                + "a majority of at least 3 decides; "
                + "it ended with the smaller gap on "
                + $"{pairs.Except(decided).Count(pair => pair.Winner.GapPercent() < pair.Loser.GapPercent())} of "
                + $"the other {pairs.Length - decided.Length}",
            DataOf(run)
        );
    }

    private static IEnumerable<Claim> Capacities(FacilityTable run, RunContext context)
    {
        var meetsInfeasible = run.Rows.Count(each => each.Default.InfeasibleDesigns > 0);
        yield return Claim.Test(
            "With capacities, some designs must be ruled out as infeasible",
            meetsInfeasible > 0,
            $"of {run.Rows.Length} instances, those where the master proposed a design that proved infeasible",
            DataOf(run),
            ours: meetsInfeasible
        );

        RowOutcome WithoutCapacities(PaperRow row)
        {
            var relaxed = row with { Instance = row.Instance with { IsCapacitated = false } };
            return RowTrial.Run(new TrialRunner(context), run.Settings, relaxed, RowTrial.Default);
        }

        var dearer = context
            .Each(run.Rows, each => each.Default.Lower > WithoutCapacities(each.Row).Upper)
            .Count(isDearer => isDearer);
        yield return Claim.Test(
            "Our own aim: the capacities bind",
            2 * dearer > run.Rows.Length,
            $"of {run.Rows.Length} instances, those whose optimum is provably above the one without "
                + "capacities; a majority is required",
            DataOf(run),
            ours: dearer
        );
    }
}
