using ResearchKit.Studies.Brenner;
using ResearchKit.Studies.LuZeng;
using ResearchKit.Studies.NingYou;
using ResearchKit.Studies.ZhaoYou;
using ResearchKit.Studies.Zhou;

namespace ResearchKit.Studies;

/// <summary>The cases of <c>researchkit bench</c>, each at its paper's size and tolerance.</summary>
internal static class BenchCases
{
    public static IReadOnlyList<BenchCase> All { get; } =
    [
        Facilities(2, row => row.Instance.SiteCount == 30),
        Facilities(3, _ => true),
        Facilities(4, _ => true),
        Facilities(5, _ => true),
        Facilities(6, row => row.Instance.Hazard == Hazard.Disruption),
        Facilities(7, row => row.Instance.Hazard == Hazard.Disruption),
        Network(1),
        Network(2),
        new("brenner/production-budget", Production),
        new("zhao-you/biofuel-milp", Biofuel),
        Green(1),
        Green(GreenInstance.PaperClusters),
    ];

    private static SolveOptions Options(TimeSpan? limit, Algorithm published, double gap) =>
        new()
        {
            Algorithm = limit is null ? Algorithm.Default : published,
            RelativeGap = gap,
            TimeLimit = limit,
        };

    private static BenchCase Facilities(int table, Func<PaperRow, bool> admits) =>
        new($"lu-zeng/table-{table}", (limit, cancellation) =>
        {
            var row = PaperRow.OfTable(table).First(admits);
            return BenchSolve.Of(
                row.Solve(
                    Options(limit, RowTrial.AlgorithmOf(RowTrial.CcgDro, row.Instance), RowTrial.PaperGap),
                    cancellation
                )
            );
        });

    private static BenchCase Network(int number) => new($"ning-you/ddsro-case-{number}", (limit, cancellation) =>
        {
            var example = new Example(number, Profile.Paper);
            return BenchSolve.Of(
                example.Model.Solve(
                    example.CriterionOf(Methods.Ddsro, example.Budgets),
                    Options(limit, Algorithm.TailoredCcg, Example.PaperGap),
                    cancellation
                )
            );
        });

    private static BenchSolve Production(TimeSpan? limit, CancellationToken cancellation)
    {
        var problem = new ProductionDistribution(16, 12, seed: 1);
        return BenchSolve.Of(
            problem.Model.Solve(
                Criterion.WorstCase(ProductionTrial.BudgetSet(problem.Data)),
                Options(limit, Algorithm.BasicCcg, ProductionTrial.Options.RelativeGap),
                cancellation
            )
        );
    }

    private static BenchSolve Biofuel(TimeSpan? limit, CancellationToken cancellation)
    {
        var milp = ChainTrial.SolveOneMilp(
            IllinoisNetwork.Load(Profile.Paper),
            asPublished: limit is not null,
            limit,
            cancellation
        );
        return new BenchSolve(milp.Status, milp.Bound, milp.Objective);
    }

    private static BenchCase Green(int clusters) => new($"zhou/clusters-{clusters}", (limit, cancellation) =>
        {
            var instance = GreenInstance.BaseCase(SunshineRecord.StandIn(), clusters);
            return BenchSolve.Of(
                instance.Planning.Model.Solve(
                    instance.Criterion,
                    Options(limit, Algorithm.CcgDro, GreenInstance.PaperGap),
                    cancellation
                )
            );
        });
}
