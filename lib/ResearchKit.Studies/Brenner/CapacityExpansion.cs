using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Capacity expansion (10) with the dispatch (11) of one day, counted 365 times; in GW, GWh and M$ a year. The day is
/// circular. Discharge y⁴ is written as the fall in charge (11i), and the free y³ as the slack of the balance (11j).
/// </summary>
public sealed class CapacityExpansion
{
    private const int Hours = PowerDays.Hours;

    // $ a MWh, times GWh a day, in M$ a year.
    private const double Annualised = 365e-3;

    private static readonly Quantity[] Sources = [Quantity.Solar, Quantity.Onshore, Quantity.Offshore];

    /// <summary>States the model for scenarios laid out as these days are.</summary>
    public CapacityExpansion(PowerDays data, PowerCosts? costs = null)
    {
        costs ??= new PowerCosts();
        var (buses, size) = (PowerDays.Buses.Count, costs.PlantSize);
        (int From, int To)[] edges =
        [
            .. Enumerable.Range(0, buses).SelectMany(to => Enumerable.Range(0, to), (to, from) => (from, to)),
        ];
        Plants = Model.FirstStage.Integer("plants", buses);
        Renewables = Model.FirstStage.Continuous("renewables", (Sources.Length, buses));
        Batteries = Model.FirstStage.Continuous("batteries", buses);
        Lines = Model.FirstStage.Continuous("lines", edges.Length);
        Generation = Model.Recourse.Continuous("generation", (buses, Hours));
        Charge = Model.Recourse.Continuous("charge", (buses, Hours));
        Shed = Model.Recourse.Continuous("shed", (buses, Hours));
        var flow = Model.Recourse.Continuous("flow", (edges.Length, Hours), lower: double.NegativeInfinity);
        var day = Model.Uncertain("day", Guard.NotNull(data).Dimension);

        Expression Value(Quantity quantity, int i, int t) =>
            data.Position(quantity, i, t) is { } k ? day[k] : (Expression)0;
        Expression Inflow(int i, int t) =>
            edges
                .Select(
                    (edge, e) =>
                        edge.To == i ? flow[e, t]
                        : edge.From == i ? -flow[e, t]
                        : 0
                )
                .Sum();
        Expression NetLoad(int i, int t) =>
            Value(Quantity.Load, i, t)
            - Expression.Sum(Sources.Length, p => Value(Sources[p], i, t) * Renewables[p, i]);
        Expression Ramp(int i, int t) => Generation[i, (t + 1) % Hours] - Generation[i, t];
        double[] available = [costs.MostSolar, costs.MostOnshore, costs.MostOffshore];
        Model.Add(Sources.Length, p => Renewables.Row(p).Sum() <= available[p], "resource");
        Model.Add(
            buses,
            Hours,
            (i, t) =>
                Generation[i, t] + Inflow(i, t) + Charge[i, t] - Charge[i, (t + 1) % Hours] + Shed[i, t]
                >= NetLoad(i, t),
            "balance"
        );
        Model.Add(edges.Length, Hours, (e, t) => flow[e, t] <= Lines[e], "forward");
        Model.Add(edges.Length, Hours, (e, t) => -flow[e, t] <= Lines[e], "backward");
        Model.Add(buses, Hours, (i, t) => Generation[i, t] <= size * Plants[i], "capacity");
        Model.Add(buses, Hours, (i, t) => Charge[i, t] <= Batteries[i], "storage");

        // From a rate of 1 on, the capacity rows imply these.
        if (costs.RampRate < 1)
        {
            Model.Add(buses, Hours, (i, t) => Ramp(i, t) <= costs.RampRate * size * Plants[i], "ramp_up");
            Model.Add(buses, Hours, (i, t) => -Ramp(i, t) <= costs.RampRate * size * Plants[i], "ramp_down");
        }

        double[] renewableCosts = [costs.Solar, costs.Onshore, costs.Offshore];
        Model.Minimize(
            (costs.Dispatchable * size * Plants.Sum())
                + Expression.Sum(Sources.Length, p => renewableCosts[p] * Renewables.Row(p).Sum())
                + (costs.Battery * Batteries.Sum())
                + (costs.Line * Lines.Sum())
                + (Annualised * ((costs.Fuel * Generation.Sum()) + (costs.Shedding * Shed.Sum())))
        );
    }

    /// <summary>The networks of Appendix B.2, with our epochs and batch size.</summary>
    public static VaeOptions Training { get; } =
        new()
        {
            LatentDimension = 4,
            HiddenUnits = 64,
            Leak = 0.01,
            LearningRate = 0.01,
            Epochs = 60,
            BatchSize = 248,
        };

    /// <summary>The ascent of Appendix B.2.</summary>
    public static AscentOptions Ascent { get; } = new() { StepSize = 0.03, StartLimit = 30 };

    /// <summary>
    /// Our tolerance, since the paper's ε is not printed, and the solver that suits six integers beside large replicas.
    /// </summary>
    public static SolveOptions Options { get; } = new() { RelativeGap = 0.01, Solver = Solver.WarmBranching };

    /// <summary>The model.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>x^d: gas plants by bus.</summary>
    public VariableArray Plants { get; }

    /// <summary>x^p: solar, onshore and offshore GW by bus.</summary>
    public VariableArray Renewables { get; }

    /// <summary>x^b: GWh by bus.</summary>
    public VariableArray Batteries { get; }

    /// <summary>x^ℓ: GW between each pair of buses.</summary>
    public VariableArray Lines { get; }

    /// <summary>y¹, by bus and hour.</summary>
    public VariableArray Generation { get; }

    /// <summary>y⁵, by bus and hour.</summary>
    public VariableArray Charge { get; }

    /// <summary>y⁶, by bus and hour.</summary>
    public VariableArray Shed { get; }
}
