using Plotly.NET;
using ResearchKit.Learning;

namespace ResearchKit.Workbench.Tests;

public sealed class InterruptedTrainingTests : IDisposable
{
    private static readonly double[][] Samples = Sampler
        .From(2, random => [random.NextDouble(), random.NextDouble()])
        .Sample(60, seed: 1);

    private readonly CancellationTokenSource interrupt = new();
    private string lastChart;

    public void Dispose() => interrupt.Dispose();

    [Theory]
    [InlineData(2)] // Before the KL weight first peaks, no epoch has been kept.
    [InlineData(12)]
    public void AVaeIsTheOneSoFarAndCanBeSaved(int epochs)
    {
        var options = new VaeOptions
        {
            Epochs = 20,
            Cycles = 1,
            LatentDimension = 2,
            LearningRate = 0.01,
        };
        using var live = InterruptingAfter(epochs);
        var vae = LiveTraining.Follow(options, Samples, live, interrupt.Token);
        Assert.Equal(Vae.Train(Samples, options).History.Take(epochs), vae.History);
        AssertSaid($"interrupted after {epochs} of 20 epochs", vae);

        using var scratch = new Scratch();
        vae.Save(scratch["vae.json"]);
        Assert.Equal(vae.Encode(Samples), Vae.Load(scratch["vae.json"]).Encode(Samples));
    }

    [Fact]
    public void AVaeThatIsNotInterruptedIsThatOfAPlainTraining()
    {
        var options = new VaeOptions
        {
            Epochs = 20,
            Cycles = 1,
            LatentDimension = 2,
            LearningRate = 0.01,
        };
        var vae = options.TrainLive(Samples);
        Assert.Equal(Vae.Train(Samples, options).Encode(Samples), vae.Encode(Samples));
        Assert.EndsWith("trained for 20 epochs", vae.ToString());
    }

    [Fact]
    public void AGanIsThatOfAShorterTraining()
    {
        using var gan = new Gan(Samples);
        using var live = InterruptingAfter(3);
        var sampler = LiveTraining.Follow(gan, 50, live, interrupt.Token);
        Assert.Equal(Gan.Train(Samples, 3).Sample(5, seed: 1), sampler.Sample(5, seed: 1));
        AssertSaid("interrupted after 3 of 50 epochs", sampler);
    }

    [Fact]
    public void AScenarioGeneratorIsThatOfAShorterTraining()
    {
        var model = new TwoStageModel();
        var (order, sold) = (model.FirstStage.Integer("order", upper: 100), model.Recourse.Continuous("sold"));
        model.Add(sold <= order);
        model.Add(sold <= model.Uncertain("demand"));
        model.Maximize((4 * sold) - order);
        var examples = ScenarioExample.Collect(model, AmbiguitySet.Mean(UncertaintySet.Box([0], [100]), [40], [60]));
        var options = new ScenarioGeneratorOptions
        {
            Rows = 6,
            Channels = 2,
            Epochs = 9,
        };

        using var live = InterruptingAfter(2);
        var generator = LiveTraining.Follow(options, examples, live, interrupt.Token);
        var shorter = ScenarioGenerator.Train(examples, options with { Epochs = 2 });
        Assert.Equal(shorter.History, generator.History);
        Assert.Equal(shorter.Generate(examples[0].Request, 1), generator.Generate(examples[0].Request, 1));
        AssertSaid("interrupted after 2 of 9 epochs", generator);
    }

    private LiveDisplay InterruptingAfter(int epochs)
    {
        var frames = 0;
        void Show(object chart, bool isFinal)
        {
            lastChart = ChartHtml.Json((GenericChart)chart);
            if (++frames == epochs)
                interrupt.Cancel();
        }

        return new LiveDisplay(Show, TimeSpan.Zero);
    }

    private void AssertSaid(string words, object model)
    {
        Assert.Contains(words, model.ToString());
        Assert.Contains(words, lastChart);
    }
}
