using ResearchKit.Studies.Brenner;
using ResearchKit.Studies.LuZeng;
using ResearchKit.Studies.NingYou;
using ResearchKit.Studies.Zhou;
using ResearchKit.Tests;

namespace ResearchKit.Workbench.Tests;

public class StudyTraceTests
{
    private const double Gap = 1e-3;

    private static readonly RecordedTraces Traces = new("study-traces.csv");
    private static readonly SolveOptions Options = new() { RelativeGap = Gap };

    private static readonly Dictionary<string, Func<Solution>> Cases = new()
    {
        ["Lu and Zeng: demand with means"] = () => PaperRow.OfTable(2)[0].Solve(Options),
        ["Lu and Zeng: demand in a ball"] = () => PaperRow.OfTable(3)[0].Solve(Options),
        ["Lu and Zeng: failures with means"] = () => PaperRow.OfTable(4)[0].Solve(Options),
        ["Lu and Zeng: failures in a ball"] = () => PaperRow.OfTable(5)[0].Solve(Options),
        ["Lu and Zeng: capacities under demand"] = () => Capacitated(Hazard.Demand).Solve(Options),
        ["Lu and Zeng: capacities under failures"] = () => Capacitated(Hazard.Disruption).Solve(Options),
        ["Lu and Zeng: an L2 ball"] = () =>
            PaperRow.OfTable(8).First(row => row.Set == SetKind.WassersteinL2).Solve(Options),
        ["Lu and Zeng: selectors"] = () =>
            PaperRow.OfTable(8).First(row => row.Set == SetKind.MixedInteger).Solve(Options),
        ["Ning and You: the example"] = () => Network(0),
        ["Ning and You: case 1"] = () => Network(1),
        ["Ning and You: case 2 over three periods"] = () => Network(2),
        ["Brenner et al.: production"] = Production,
        ["Zhou et al.: two clusters"] = Green,
    };

    public static TheoryData<string> Titles => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Titles))]
    public void TheStudiesReachTheRecordedOptima(string title) => Traces.Check(title, Cases[title](), Gap);

    private static PaperRow Capacitated(Hazard hazard) =>
        PaperRow.OfTable(6).First(row => row.Instance.Hazard == hazard);

    private static Solution Network(int number)
    {
        var example = new Example(number, Profile.Quick);
        return example.Model.Solve(example.CriterionOf(Methods.Ddsro, number == 2 ? [1, 2] : example.Budgets), Options);
    }

    private static Solution Production()
    {
        var problem = new ProductionDistribution(16, 12, seed: 1);
        return problem.Model.Solve(Criterion.WorstCase(ProductionTrial.BudgetSet(problem.Data)), Options);
    }

    private static Solution Green()
    {
        var instance = GreenInstance.BaseCase(SunshineRecord.StandIn(), 2);
        return instance.Planning.Model.Solve(instance.Criterion, Options);
    }
}
