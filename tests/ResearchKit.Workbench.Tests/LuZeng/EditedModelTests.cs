using ResearchKit.Studies.LuZeng;

namespace ResearchKit.Workbench.Tests;

/// <summary>An edit of the model must change the results as it changes the LPs, whatever shortcuts are taken.</summary>
public class EditedModelTests
{
    public enum Edit
    {
        FixedCosts,
        ForbiddenSite,
        OtherCosts,
        MoreDemand,
        SmallCapacity,
        LimitOnOwnFlows,
        Outsourcing,
    }

    public static IEnumerable<object[]> Edits =>
        Enum.GetValues<Hazard>()
            .SelectMany(_ => Enum.GetValues<Edit>(), (hazard, edit) => new object[] { hazard, edit });

    [Theory]
    [MemberData(nameof(Edits))]
    public void TheOptimumIsThatOfTheExtensiveFormAsWritten(Hazard hazard, Edit edit)
    {
        var settings = new TableSettings(hazard == Hazard.Demand ? 2 : 4)
        {
            SiteCounts = [5],
            FacilityCounts = [3],
            DemandR = [0.4],
            FailureR = [0.4],
        };
        var unedited = FacilityTable.Run(settings).Rows.Single();
        var table = FacilityTable.Run(settings with { Model = instance => Formulate(instance, edit) });

        var instance = unedited.Row.Instance;
        var library = new FacilityLocation(instance);
        var options = new SolveOptions { Algorithm = Algorithm.ExtensiveForm, RelativeGap = 1e-6 };
        var expected = Formulate(instance, edit).Solve(library.CriterionOf(library.MeanSet(0.4)), options).Objective;

        Assert.Equal(expected, table.Rows.Single().Default.Upper, 2e-4 * expected);
        Assert.NotEqual(expected, unedited.Default.Upper, 1e-3 * expected);
        Assert.Equal(
            edit is not (Edit.LimitOnOwnFlows or Edit.Outsourcing),
            FacilityLocation.From(instance, Formulate(instance, edit)).HasPublishedRecourse
        );
    }

    [Fact]
    public void HintsRefuseARecourseThatIsChangedLater()
    {
        var problem = new FacilityLocation(new FacilityInstance(5, 3, Hazard.Disruption, 1));
        var criterion = problem.CriterionOf(problem.MeanSet(0.4));
        var before = problem.Model.Solve(criterion).Objective;

        problem.Model.Minimize(problem.Model.Objective + (10 * problem.Open.Sum()));
        Assert.Equal(before + 30, problem.Model.Solve(criterion).Objective, 1e-3 * before);

        problem.Model.Add(problem.Serve[0, 0] <= 1);
        var error = Assert.Throws<InvalidOperationException>(() => problem.Model.Solve(criterion));
        Assert.Contains("recourse was changed", error.Message);
    }

    [Fact]
    public void AModelWithoutThePapersVariablesIsRefused()
    {
        var instance = new FacilityInstance(5, 3, Hazard.Demand);
        var error = Assert.Throws<ArgumentException>(() => FacilityLocation.From(instance, new TwoStageModel()));
        Assert.Contains("'open'", error.Message);
    }

    private static TwoStageModel Formulate(FacilityInstance instance, Edit edit)
    {
        var (n, sites, costs) = (instance.SiteCount, instance.Sites(), instance.Costs());
        var fails = instance.Hazard == Hazard.Disruption;
        var model = new TwoStageModel();
        var open = model.FirstStage.Binary("open", n);
        var serve = model.Recourse.Continuous("serve", (n, n));
        var uncertain = model.Uncertain("uncertain", n);
        var bought = edit == Edit.Outsourcing ? model.Recourse.Continuous("bought", n) : null;

        var totalDemand = sites.Sum(site => site.Demand);
        double Capacity(int j) => edit == Edit.SmallCapacity && j == 0 ? 100 : 2 * totalDemand;
        var growth = edit == Edit.MoreDemand ? 1.2 : 1;
        Expression Demand(int i) => fails ? growth * sites[i].Demand : growth * uncertain[i];
        Expression Supply(int i) => bought is null ? serve.Row(i).Sum() : serve.Row(i).Sum() + bought[i];
        double Cost(int i, int j) => edit == Edit.OtherCosts ? costs[i][j] + (0.1 * j) : costs[i][j];

        model.Add(open.Sum() == instance.Facilities);
        model.Add(edit == Edit.ForbiddenSite ? 1 : 0, j => open[j] == 0);
        model.Add(n, i => Supply(i) >= Demand(i));
        model.Add(n, j => serve.Column(j).Sum() <= Capacity(j) * open[j]);
        model.Add(fails ? n : 0, j => serve.Column(j).Sum() <= Capacity(j) * (1 - uncertain[j]));
        model.Add(edit == Edit.LimitOnOwnFlows ? n : 0, i => serve[i, i] <= 100);

        var cost = Expression.Sum(n, n, (i, j) => Cost(i, j) * serve[i, j]);
        if (edit == Edit.FixedCosts)
            cost += Expression.Sum(n, j => 40 * j * open[j]);
        model.Minimize(bought is null ? cost : cost + (0.1 * bought.Sum()));
        return model;
    }
}
