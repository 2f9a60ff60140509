using System.Text;
using System.Text.Json.Nodes;
using ResearchKit.Learning;
using ResearchKit.Studies.Brenner;

namespace ResearchKit.Workbench.Tests;

[Collection("Torch")]
public sealed class VaeFileTests : IDisposable
{
    private static readonly string Stored = Path.Combine(
        Scratch.Repository.Root,
        "tests",
        "ResearchKit.Workbench.Tests",
        "Fixtures",
        "vae-version-1.json"
    );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ASavedModelComesBackToTheBit()
    {
        var samples = PlaneRegion.ExampleSamples(50, 1);
        var vae = Vae.Train(samples, new VaeOptions { Epochs = 4, Leak = 0.01 });
        vae.Save(scratch["new folder/model.json"]);
        var loaded = Vae.Load(scratch["new folder/model.json"]);
        Assert.Equal(vae.Encode(samples), loaded.Encode(samples));
        Assert.Equal(Sampler.Decoded(vae.Decoder).Sample(5, 1), Sampler.Decoded(loaded.Decoder).Sample(5, 1));
        Assert.Equal(vae.History, loaded.History);
        Assert.Single(Directory.GetFiles(scratch["new folder"]));
    }

    [Fact]
    public void Version1StillOpensAfterAnEditorHasReformattedIt()
    {
        var file = JsonNode.Parse(File.ReadAllText(Stored));
        File.WriteAllText(scratch["model.json"], file.ToString().ReplaceLineEndings("\r\n"), Encoding.Unicode);

        // The decoder at z = 1, from the file's numbers alone.
        double[] units = [1];
        foreach (var (l, layer) in file["model"]["decoder"].AsArray().Index())
            units =
            [
                .. layer["weights"]
                    .AsArray()
                    .Select(
                        (row, i) => (double)layer["bias"][i] + units.Select((unit, j) => unit * (double)row[j]).Sum()
                    )
                    .Select(sum => l < 2 ? Math.Max(0, sum) : sum),
            ];
        Assert.Equal(
            (double)file["model"]["mean"][1] + ((double)file["model"]["spread"][1] * units[1]),
            Vae.Load(scratch["model.json"])
                .Decoder.Decode([
                    [1],
                ])[0][1],
            1e-12
        );
    }

    [Theory]
    [InlineData("\"leak\":0", "\"leak\":0.5", "do not match its checksum")]
    [InlineData("\"version\":1", "\"version\":2", "file version 2")]
    [InlineData("]}}", "", "cut short")]
    [InlineData("\"model\"", "\"other\"", "damaged")]
    [InlineData("researchkit-vae", "onnx", "not a VAE saved by ResearchKit")]
    [InlineData("{\"format\"", "PK\u0003\u0004", "not a VAE saved by ResearchKit")]
    public void ADamagedOrForeignFileIsRefusedByName(string old, string edit, string cause)
    {
        File.WriteAllText(scratch["model.json"], File.ReadAllText(Stored).Replace(old, edit));
        var message = Assert.Throws<InvalidDataException>(() => Vae.Load(scratch["model.json"])).Message;
        Assert.Contains(cause, message);
        Assert.Contains("model.json", message);
    }

    [Fact]
    public void AFailedSaveLeavesNothing()
    {
        File.WriteAllText(scratch["taken"], "mine");
        Assert.Contains("is a folder", Assert.Throws<IOException>(() => Vae.Load(Stored).Save(scratch.Folder)).Message);
        Assert.ThrowsAny<IOException>(() => Vae.Load(Stored).Save(scratch["taken/model.json"]));
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch.Folder))));
    }
}
