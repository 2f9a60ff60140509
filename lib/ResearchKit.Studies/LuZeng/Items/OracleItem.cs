using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.LuZeng;

/// <summary>Table 1: what can be checked of Oracle-1 against Oracle-2.</summary>
internal static class OracleItem
{
    public static ItemResult Run(RunContext context)
    {
        var settings = new OracleSettings
        {
            IncludesLarge = context.Profile == Profile.Paper,
            Hazards = context.Profile == Profile.Paper ? [Hazard.Demand, Hazard.Disruption] : [Hazard.Disruption],
            TimeLimit = RowTrial.BaselineSeconds(context.Profile),
        };
        var table = OracleTable.Run(settings, new TrialRunner(context));
        var pairs = table.Pairs;
        var reduced = Invariant($"{settings.TimeLimit} s a run in place of 600 s");
        var faster = pairs.Count(pair =>
            pair.Two.Ours.IsClosed && (!pair.One.Ours.IsClosed || pair.Two.Ours.Seconds < pair.One.Ours.Seconds)
        );
        Claim[] claims =
        [
            Claim.Test(
                "Oracle-2 solves every instance",
                pairs.All(pair => pair.Two.Ours.IsClosed),
                "instances closed to 0.5%",
                DataOrigin.StandIn,
                pairs.Count(pair => pair.Two.Row.PrintedSeconds is not null),
                pairs.Count(pair => pair.Two.Ours.IsClosed)
            ),
            Claim.Test(
                "Oracle-1 closes fewer than half of the instances",
                2 * pairs.Count(pair => pair.One.Ours.IsClosed) < pairs.Length ? null : false,
                "instances closed to 0.5%; our shorter limit can refute this but not confirm it",
                DataOrigin.StandIn,
                pairs.Count(pair => pair.One.Row.PrintedSeconds is not null),
                pairs.Count(pair => pair.One.Ours.IsClosed),
                "the likely cause is our formulation, which scales each recourse dual by its probability and "
                    + "adds product cuts; the paper's is not printed"
            ),
            Claim.Test(
                "Oracle-2 is faster than Oracle-1",
                2 * faster > pairs.Length,
                $"of {pairs.Length} instances, those that it closed first; a majority is required",
                DataOrigin.StandIn,
                ours: faster
            ),
            Claim.Test(
                "Our own aim: the two oracles agree",
                pairs.All(pair =>
                    pair.One.Ours.Lower <= pair.Two.Ours.Upper + 1e-4
                    && pair.Two.Ours.Lower <= pair.One.Ours.Upper + 1e-4
                ),
                "the test is that their bounds overlap on every instance",
                DataOrigin.StandIn
            ),
        ];
        var frame = table
            .Runs.Select(run => new
            {
                size = run.Row.Size,
                ambiguity = run.Row.Ambiguity,
                problem = run.Row.Problem,
                support = run.Row.Support,
                algorithm = run.Row.Oracle,
                printed_gap_percent = run.Row.PrintedGapPercent,
                printed_seconds = run.Row.PrintedSeconds,
                closed = run.Ours.IsClosed,
                lower = Math.Round(run.Ours.Lower, 4),
                upper = Math.Round(run.Ours.Upper, 4),
                seconds = Math.Round(run.Ours.Seconds, 3),
            })
            .ToDataFrame();
        return new ItemResult(frame, [.. claims.Select(claim => claim with { Reduced = reduced })], table.Times());
    }
}
