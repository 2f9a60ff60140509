using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using static ResearchKit.Workbench.Tests.LoopbackServer;

namespace ResearchKit.Workbench.Tests;

public sealed class PublicDataTests : IDisposable
{
    private static readonly Dictionary<string, string> Content = new()
    {
        ["a.csv"] = "x\n1\n",
        ["hours/b.csv"] = "y\n2\n3\n",
    };

    private readonly Scratch scratch = new();
    private readonly List<string> log = [];

    private string[] OnDisk =>
        [
            .. Directory
                .GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal),
        ];

    public void Dispose() => scratch.Dispose();

    private static PublicDataset Toy(LoopbackServer server) =>
        new(
            "toy",
            "Two tables",
            server.Address,
            [
                .. Content.Select(file => new PinnedFile(
                    file.Key,
                    file.Value.Length,
                    Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(file.Value)))
                )),
            ]
        );

    private static string Failure(string kind) =>
        kind switch
        {
            "busy" => Answer("", 503),
            "gone" => Answer("", 404),
            "cut" => Answer("y\n", length: 6),
            "changed" => Answer("y\n2\n4\n"),
            "longer" => Answer(Content["hours/b.csv"] + "4\n"),
            _ => null,
        };

    private Task<int> GetAsync(LoopbackServer server, double patience = 30, CancellationToken cancellation = default) =>
        new Downloader(log.Add) { FirstWait = TimeSpan.Zero, Patience = TimeSpan.FromSeconds(patience) }.GetAsync(
            Toy(server),
            scratch["toy"],
            cancellation
        );

    private async Task<(int Status, string Text)> RunAsync(LoopbackServer server, params string[] args)
    {
        using var text = new StringWriter();
        return (
            await new App([], scratch.Folder, text, text)
            {
                PublicData = [Toy(server)],
                DataRoots = [scratch.Folder],
            }.InvokeAsync(args),
            text.ToString()
        );
    }

    [Fact]
    public async Task TheCommandListsFetchesAndResumes()
    {
        using var server = new LoopbackServer(
            (path, attempt) => path != "a.csv" && attempt == 1 ? Failure("gone") : Answer(Content[path])
        );
        Assert.Contains("absent", (await RunAsync(server, "data", "list")).Text);
        var (status, text) = await RunAsync(server, "data", "get", "toy");
        Assert.Equal(1, status);
        Assert.Matches(@"(?s)\[1/2\].*b\.csv could not be fetched.*404", text);
        Assert.Contains("1 of 2 files", (await RunAsync(server, "data", "list")).Text);
        Assert.Equal(0, (await RunAsync(server, "data", "get", "toy")).Status);
        Assert.Equal(1, server.Requests["a.csv"]);
        Assert.Equal([2, 3], Toy(server).Open(scratch["toy"], "hours/b.csv").Numbers("y"));
        Assert.Equal(
            (2, $"error: There is no dataset 'tyo'. The datasets are: toy.{Environment.NewLine}"),
            await RunAsync(server, "data", "get", "tyo")
        );
    }

    [Fact]
    public async Task PassingFailuresAreTriedAgain()
    {
        string[] failures = ["busy", "cut", "changed"];
        using var server = new LoopbackServer(
            (path, attempt) => attempt <= 3 ? Failure(failures[attempt - 1]) : Answer(Content[path])
        );
        Assert.Equal(2, await GetAsync(server));
        Assert.Equal(6, log.Count(line => line.EndsWith("trying again", StringComparison.Ordinal)));
        Assert.All(Content, file => Assert.Equal(file.Value, File.ReadAllText(scratch["toy/" + file.Key])));
    }

    [Theory]
    [InlineData("busy", "503", 4)]
    [InlineData("gone", "404", 1)]
    [InlineData("cut", "ended prematurely", 4)]
    [InlineData("changed", "SHA-256", 4)]
    [InlineData("longer", "SHA-256", 4)]
    public async Task ALastingFailureNamesItsCauseAndLeavesNoPart(string kind, string cause, int attempts)
    {
        using var server = new LoopbackServer((path, _) => path == "a.csv" ? Answer(Content[path]) : Failure(kind));
        Assert.Contains(cause, (await Assert.ThrowsAsync<IOException>(() => GetAsync(server))).Message);
        Assert.Equal(attempts, server.Requests["hours/b.csv"]);
        Assert.Equal(["a.csv"], OnDisk);
    }

    [Fact]
    public async Task ASilentServerIsGivenUpOrInterrupted()
    {
        using var server = new LoopbackServer((_, _) => null);
        Assert.Contains(
            "silent",
            (await Assert.ThrowsAsync<IOException>(() => GetAsync(server, patience: 0.05))).Message
        );
        using var interrupt = new CancellationTokenSource(50);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => GetAsync(server, cancellation: interrupt.Token));
        Assert.Empty(OnDisk);
    }

    [Fact]
    public async Task AGzippedFileCountsAndAnEditedOneIsRefusedButKept()
    {
        using var server = new LoopbackServer((path, _) => Answer(Content[path]));
        Directory.CreateDirectory(scratch["toy/hours"]);
        using (var zipped = new GZipStream(File.Create(scratch["toy/hours/b.csv.gz"]), CompressionMode.Compress))
            zipped.Write(Encoding.ASCII.GetBytes(Content["hours/b.csv"]));
        Assert.Contains(
            "is missing",
            Assert.Throws<InvalidDataException>(() => Toy(server).Open(scratch["toy"], "a.csv")).Message
        );
        File.WriteAllText(scratch["toy/a.csv"], "x\n9\n");
        Assert.Contains(
            "damaged or edited",
            Assert.Throws<InvalidDataException>(() => Toy(server).Open(scratch["toy"], "a.csv")).Message
        );
        Assert.Equal(1, await GetAsync(server));
        Assert.Equal(["a.csv", "a.csv.replaced-1", "b.csv.gz"], OnDisk);
        Assert.Equal("x\n9\n", File.ReadAllText(scratch["toy/a.csv.replaced-1"]));
    }
}
