using MathNet.Numerics.Distributions;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>A random instance of the production-distribution problem (8) and (9), drawn as in Appendix B.1.</summary>
public sealed class ProductionDistribution
{
    /// <summary>The cost d² of a unit of unmet demand.</summary>
    internal const double ShortageCost = 5;

    private const double CostRadius = 1.5;

    /// <summary>Draws the costs, the demand law and the paper's 2,500 samples of it.</summary>
    public ProductionDistribution(int facilities, int markets, int seed)
        : this(facilities, markets, seed, new SampleCounts()) { }

    internal ProductionDistribution(int facilities, int markets, int seed, SampleCounts samples)
    {
        var random = Seeds.Stream(
            seed,
            $"costs {Guard.Positive(facilities, nameof(facilities))} {Guard.Positive(markets, nameof(markets))}"
        );
        double[] Uniform(double least, double most) =>
            [.. ContinuousUniform.Samples(random, least, most).Take(facilities)];
        var (center, factor, cost) = (Uniform(2, 22), Uniform(8, 18), Uniform(2, 4));
        var offsets = new LatentBall(facilities * markets, CostRadius).Sample(random);
        (ProductionFactors, ProductionCosts) = (factor.AsReadOnly(), cost.AsReadOnly());
        ShippingCosts =
        [
            .. offsets
                .Chunk(markets)
                .Select((row, i) => Array.ConvertAll(row, offset => center[i] + offset).AsReadOnly()),
        ];

        Produce = Model.FirstStage.Continuous("produce", facilities);
        var (ship, unmet, demand) = (
            Model.Recourse.Continuous("ship", (facilities, markets)),
            Model.Recourse.Continuous("unmet", markets),
            Model.Uncertain("demand", markets)
        );
        Model.Add(markets, j => ship.Column(j).Sum() + unmet[j] >= demand[j], "market");
        Model.Add(facilities, i => ship.Row(i).Sum() <= factor[i] * Produce[i], "supply");
        Model.Minimize(
            Produce.Dot(cost)
                + Expression.Sum(facilities, markets, (i, j) => ShippingCosts[i][j] * ship[i, j])
                + (ShortageCost * unmet.Sum())
        );

        var law = Seeds.Derive(seed, $"law {markets}");
        Data = samples.Deal(new DemandMixture(markets, law).Sample(samples.Total, law), law);
    }

    /// <summary>The paper's networks, with our epochs and batch size.</summary>
    public static VaeOptions Training { get; } = new();

    /// <summary>The model.</summary>
    public TwoStageModel Model { get; } = new();

    /// <summary>x.</summary>
    public VariableArray Produce { get; }

    /// <summary>c: the cost of a unit of x, by facility.</summary>
    public IReadOnlyList<double> ProductionCosts { get; }

    /// <summary>p: the items that a unit of x yields.</summary>
    public IReadOnlyList<double> ProductionFactors { get; }

    /// <summary>d¹: the cost of shipping an item, by facility and market.</summary>
    public IReadOnlyList<IReadOnlyList<double>> ShippingCosts { get; }

    /// <summary>The demands: by default 1,000 for training, 500 for calibration and 1,000 for the test.</summary>
    public Split Data { get; }
}
