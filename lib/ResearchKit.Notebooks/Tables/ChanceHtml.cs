using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>
/// The result of the chance-constrained procedure as HTML. A bound that was not obtained is an empty cell.
/// </summary>
internal static class ChanceHtml
{
    public static string Of(ChanceSolution solution)
    {
        static double? Obtained(double value) => double.IsFinite(value) ? value : null;
        var summary = new
        {
            solution.Status,
            Lower = Obtained(solution.LowerBound),
            Upper = Obtained(solution.UpperBound),
            Gap = Obtained(Math.Round(100 * solution.Gap, 3)),
            solution.Replications.Count,
            Time = Math.Round(solution.Elapsed.TotalSeconds, 2),
        };
        var risks = solution.Best is not { } best
            ? ""
            : Render(
                solution
                    .Plan.Model.ChanceConstraints.Zip(best.Risks, best.RiskBounds)
                    .Select(at => new
                    {
                        at.First.Name,
                        Risk = 100 * at.Second,
                        Limit = 100 * at.Third,
                        Allowed = 100 * at.First.AdjustedRisk,
                    })
                    .ToDataFrame(
                        "Chance constraint",
                        "Violated in fresh draws (%)",
                        "Upper limit U (%)",
                        "Allowed α′ (%)"
                    )
            );
        return Render(
                new[] { summary }.ToDataFrame("Status", "Lower bound", "Upper bound", "Gap (%)", "Problems", "Time (s)")
            )
            + Paragraph(solution.Message)
            + risks;
    }
}
