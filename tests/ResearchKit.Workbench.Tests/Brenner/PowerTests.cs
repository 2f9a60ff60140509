using ResearchKit.Studies.Brenner;
using Lp = Google.OrTools.LinearSolver.Solver;
using LpExpression = Google.OrTools.LinearSolver.LinearExpr;
using LpVariable = Google.OrTools.LinearSolver.Variable;

namespace ResearchKit.Workbench.Tests;

public class PowerTests
{
    private static readonly PowerDays StandIn = PowerDays.StandIn(365);

    /// <summary>The dispatch (11) with all six kinds of variable as printed, on CLP; in M$ a year.</summary>
    private static double Dispatch(CapacityExpansion problem, Plan plan, PowerCosts costs, double[] day)
    {
        using var lp = Lp.CreateSolver("CLP");
        LpVariable[,] Hourly(int count, double lower) => lp.MakeNumVarMatrix(count, 24, lower, double.PositiveInfinity);
        var (y1, y2, y3, y4, y5, y6) = (
            Hourly(6, 0),
            Hourly(15, double.NegativeInfinity),
            Hourly(6, double.NegativeInfinity),
            Hourly(6, double.NegativeInfinity),
            Hourly(6, 0),
            Hourly(6, 0)
        );
        var edges = (
            from j in Enumerable.Range(0, 6)
            from i in Enumerable.Range(0, j)
            select (From: i, To: j)
        ).ToArray();
        var total = new LpExpression();
        foreach (var (i, t) in from i in Enumerable.Range(0, 6) from t in Enumerable.Range(0, 24) select (i, t))
        {
            var (before, capacity, supply) = (
                (t + 23) % 24,
                costs.PlantSize * plan[problem.Plants[i]],
                y1[i, t] + y3[i, t] + y4[i, t]
            );
            foreach (var (e, edge) in edges.Index().Where(each => each.Item.From == i || each.Item.To == i))
            {
                supply += (edge.To == i ? 1 : -1) * y2[e, t];
                y2[e, t].SetBounds(-plan[problem.Lines[e]], plan[problem.Lines[e]]);
            }

            lp.Add(
                supply
                    == StandIn.Profile(day, Quantity.Load, i)[t]
                        - Enumerable
                            .Range(0, 3)
                            .Sum(p => StandIn.Profile(day, (Quantity)(p + 1), i)[t] * plan[problem.Renewables[p, i]])
            );
            lp.Add(y1[i, t] <= capacity);
            lp.Add(y1[i, t] - y1[i, before] <= costs.RampRate * capacity);
            lp.Add(y1[i, before] - y1[i, t] <= costs.RampRate * capacity);
            lp.Add(y5[i, t] <= plan[problem.Batteries[i]]);
            lp.Add(y5[i, t] - y5[i, before] + y4[i, before] == 0);
            lp.Add(y3[i, t] - y6[i, t] <= 0);
            total += (costs.Fuel * y1[i, t]) + (costs.Shedding * y6[i, t]);
        }

        lp.Minimize(total);
        Assert.Equal(Lp.ResultStatus.OPTIMAL, lp.Solve());
        return lp.Objective().Value() * 1000 * 365 / 1e6;
    }

    [Fact]
    public void TheDispatchIsThatOfEquation11AndRampingCosts()
    {
        var totals = new[] { 1, 0.02 }
            .Select(rate =>
            {
                var (costs, random) = (new PowerCosts { RampRate = rate }, new Random(1));
                var problem = new CapacityExpansion(StandIn, costs);
                double[] Draw(int count, double most) =>
                    [.. Enumerable.Range(0, count).Select(_ => most * random.NextDouble())];
                var plan = problem.Model.CreatePlan([
                    14,
                    3,
                    0,
                    4,
                    2,
                    9,
                    .. Draw(18, 3),
                    .. Draw(6, 2),
                    .. Draw(15, 0.4),
                ]);
                double[][] days = [StandIn.Days[10], StandIn.Days[190]];
                var ours = plan.Evaluate(days).Objectives;
                Assert.All(days.Zip(ours), pair =>
                    Assert.Equal(
                        1,
                        (pair.Second - plan.FirstStageObjective) / Dispatch(problem, plan, costs, pair.First),
                        1e-6
                    )
                );
                return ours.Sum();
            })
            .ToArray();
        Assert.True(totals[1] > 1.001 * totals[0]);
    }

    [Fact]
    public void HoursBecomeDaysSeriesBySeries()
    {
        double[] Count(int from, int count) => [.. Enumerable.Range(from, count).Select(value => (double)value)];
        Assert.Equal(
            [
                [.. Count(0, 24), .. Count(100, 24)],
                [.. Count(24, 24), .. Count(124, 24)],
            ],
            NewEnglandFiles.Days([Count(0, 48), Count(100, 48)])
        );
    }

    [NewEnglandFact]
    public void TheRealFilesGiveThePapersCounts()
    {
        var days = PowerDays.Load();
        Assert.Equal((false, 7300, 427, 349), (days.IsStandIn, days.Days.Count, days.Dimension, days.Rank));

        // The buses together draw what the file's nodes do, here in hour 5 of day 2.
        var load = PublicDataset.NewEngland.Open(
            PublicDataset.NewEngland.Find(),
            "Power_System_Data/Electricity_Load_RF_BaseYear2001.csv"
        );
        Assert.Equal(
            load.Columns.TakeLast(17).Sum(node => load.Numbers(node)[53]) / 1000,
            Enumerable.Range(0, 6).Sum(bus => days.Profile(days.Days[2], Quantity.Load, bus)[5]),
            1e-9
        );
    }

    [Fact]
    public void TheStandInSaysWhatItIsAndHasNoSunAtNight()
    {
        Assert.StartsWith("STAND-IN", StandIn.ToString());
        Assert.Null(StandIn.Position(Quantity.Solar, bus: 0, hour: 0));
        Assert.All(StandIn.Days, day =>
            Assert.True(
                day.Zip(StandIn.Quantities)
                    .All(each => each.First >= 0 && (each.First <= 1 || each.Second == Quantity.Load))
            )
        );
    }

    [Fact]
    public void APhysicalDecoderIsClippedAndHasNoGradientWhereItIs()
    {
        var decoder = StandIn.Physical(
            new ReluNetwork([([.. StandIn.Quantities.Select(_ => new[] { 1.0 })], new double[StandIn.Dimension])])
        );
        double[][] latents =
        [
            [-1],
            [0.5],
            [2],
        ];
        Assert.Equal([(0, 0), (0.5, 0.5), (2, 1)], decoder.Decode(latents).Select(day => (day[0], day[^1])));
        Assert.Equal(
            [0, StandIn.Dimension, 6 * 24],
            decoder
                .PullBack(latents, [.. latents.Select(_ => StandIn.Quantities.Select(_ => 1.0).ToArray())])
                .Select(gradient => gradient[0])
        );
    }
}
