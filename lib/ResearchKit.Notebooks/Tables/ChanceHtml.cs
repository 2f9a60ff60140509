using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>The result of the chance-constrained procedure as HTML.</summary>
internal static class ChanceHtml
{
    public static string Of(ChanceSolution solution)
    {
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
        return Render(solution.ToDataFrame()) + risks;
    }
}
