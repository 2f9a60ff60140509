using System.Text.Json.Nodes;
using ResearchKit.Learning;
using ResearchKit.Studies.LuZeng;

namespace ResearchKit.Workbench.Tests;

/// <summary>
/// Files that a release wrote. A new version of a format adds a fixture, and the old ones stay as they are.
/// </summary>
[Collection("Torch")]
public sealed class StoredFormatTests : IDisposable
{
    private static readonly ScenarioGeneratorOptions Training = new()
    {
        Rows = 4,
        NoiseDimension = 2,
        Channels = 2,
        BatchSize = 4,
        CriticSteps = 1,
        Epochs = 4,
        LearningRate = 1e-2,
    };

    private readonly Scratch scratch = new();

    private static ScenarioExample[] Examples =>
        [
            .. from slope in new[] { 1.0, -2, 3, -4 }
            let set = AmbiguitySet.Mean(UncertaintySet.Box([0, 0], [1, 1]), [0, 0], [1, 1])
            let plan = Model(slope).CreatePlan([0])
            select new ScenarioExample(new(plan, set, false), plan.Assess(Criterion.WorstCase(set.Support)).WorstCase),
        ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Version1TrialsAreFoundByTheirParametersAndOpenWhole()
    {
        var context = new RunContext(
            Profile.Quick,
            new TrialStore(Fixture("results-version-1/trials")),
            line => Assert.Contains("made by code without a version", line),
            default
        );
        var (numbers, text, status) = context.Trial<object, (double[], string, SolveStatus?)>(
            "every/type",
            new
            {
                Size = (2, 3),
                Gap = 1e-4,
                Profile.Paper,
                Name = "C&CG ξ",
            },
            _ => default
        );
        Assert.Equal([0.1 + 0.2, double.NaN, double.NegativeInfinity], numbers);
        Assert.Equal(("<ξ>", SolveStatus.LimitReached), (text, status));

        var row = RowTrial.Run(
            new TrialRunner(context),
            new TableSettings(4),
            PaperRow.OfTable(4)[0],
            RowTrial.Default
        );
        var stored = JsonNode.Parse(
            File.ReadAllText(Directory.GetFiles(Fixture("results-version-1/trials/lu-zeng/row")).Single())
        )["result"];
        Assert.Equal(
            (SolveStatus.Optimal, (double)stored["Upper"], stored["Trace"].AsArray().Count),
            (row.Status, row.Upper, row.Trace.Length)
        );
    }

    [Fact]
    public void AVersion2TrialOpensWithTheVersionOfItsCode()
    {
        var log = new StringWriter();
        var store = new TrialStore(Fixture("trials-version-2")) { Version = 4, Log = log };
        var (_, result) = store.Sweep("every/type", [(2, "ξ")], _ => Array.Empty<double>()).Single();
        Assert.Equal([0.1 + 0.2, double.NaN], result);
        Assert.Contains("made by version 3", log.ToString());
    }

    [Fact]
    public async Task TheFirstLedgerKeepsEveryRowThroughAMerge()
    {
        File.Copy(Fixture("results-version-1/ledger.csv"), scratch["ledger.csv"]);
        Assert.Equal(
            new LedgerRow(
                "toy/table-1",
                "Last square, |I| = 4",
                "16.05",
                "16",
                "published",
                "reduced (4 of 50 seeds)",
                "reproduced",
                "tolerance 0.5%"
            ),
            LedgerFile.Read(scratch.Folder)[0]
        );
        await scratch.RunAsync(ToySweep.Study, "run", "sweep", "--out", ".");
        Assert.Equal(
            File.ReadLines(Fixture("results-version-1/ledger.csv")),
            File.ReadLines(scratch["ledger.csv"]).Where((_, line) => line != 1)
        );
    }

    [Theory]
    [InlineData("vae-version-1.json")]
    [InlineData("generator-version-1.json")]
    public void AModelLosesNothingByBeingOpenedAndSaved(string name)
    {
        Open(name, Fixture(name))(scratch["saved.json"]);
        Assert.True(
            JsonNode.DeepEquals(
                JsonNode.Parse(File.ReadAllText(Fixture(name))),
                JsonNode.Parse(File.ReadAllText(scratch["saved.json"]))
            )
        );
    }

    // The checkpoint is of epoch 2. Later losses depend on both networks and both optimisers.
    [Fact]
    public void AVersion1CheckpointGoesOnToTheVersion1Generator()
    {
        File.Copy(Fixture("checkpoint-version-1.json"), scratch["checkpoint.json"]);
        List<int> epochs = [];
        var resumed = ScenarioGenerator.Train(
            Examples,
            Training with
            {
                Checkpoint = scratch["checkpoint.json"],
            },
            sofar => epochs.Add(sofar.History.Count)
        );
        var stored = ScenarioGenerator.Load(Fixture("generator-version-1.json"));
        Assert.Equal([3, 4], epochs);
        Assert.All(stored.History.Zip(resumed.History), pair =>
            Assert.Equal(
                pair.First.Penalty + pair.First.GeneratorLoss,
                pair.Second.Penalty + pair.Second.GeneratorLoss,
                1e-4
            )
        );
        Assert.Equal(stored.Generate(Examples[0].Request, 1), resumed.Generate(Examples[0].Request, 1));
    }

    [Theory]
    [InlineData("vae-version-1.json")]
    [InlineData("generator-version-1.json")]
    [InlineData("checkpoint-version-1.json")]
    public void AModelThatIsCutShortIsRefusedAndLeftAsItIs(string name)
    {
        var whole = File.ReadAllText(Fixture(name)).TrimEnd();
        foreach (var length in Enumerable.Range(0, 20).Select(step => step * (whole.Length - 1) / 19))
        {
            File.WriteAllText(scratch[name], whole[..length]);
            Assert.Contains(name, Assert.Throws<InvalidDataException>(() => Open(name, scratch[name])).Message);
            Assert.Equal(whole[..length], File.ReadAllText(scratch[name]));
        }
    }

    internal static string Fixture(string name) =>
        Path.Combine(Scratch.Repository.Root, "tests", "ResearchKit.Workbench.Tests", "Fixtures", name);

    internal static TwoStageModel Model(double slope)
    {
        var model = new TwoStageModel();
        var (x, y, xi) = (model.FirstStage.Continuous("x"), model.Recourse.Continuous("y"), model.Uncertain("xi", 2));
        model.Add(x + y >= slope * (xi[0] - xi[1]));
        model.Minimize((2 * x) + y);
        return model;
    }

    /// <summary>Returns the way to save what was opened.</summary>
    private static Action<string> Open(string name, string path) =>
        name.Split('-')[0] switch
        {
            "vae" => Vae.Load(path).Save,
            "generator" => ScenarioGenerator.Load(path).Save,
            _ => ScenarioGenerator.Train(Examples, Training with { Checkpoint = path }).Save,
        };
}
