using System.Text.Json;

namespace ResearchKit.Workbench.Tests;

/// <summary>The kernel's program: what it refuses to serve, and how it builds a clone's library.</summary>
public sealed class KernelProgramTests : IDisposable
{
    private const string Project = "lib/ResearchKit.Studies/ResearchKit.Studies.csproj";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private Task<(bool Succeeded, string Output)> RunAsync(params string[] arguments) =>
        ChildProcess.RunAsync("dotnet", [KernelTool.Program, .. arguments], scratch.Folder, default);

    private void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(scratch[path]));
        File.WriteAllText(scratch[path], text);
    }

    /// <summary>A clone whose project compiles nothing, so that a build takes a moment.</summary>
    private void WriteClone(string publishTask)
    {
        Write("ResearchKit.sln", "");
        Write("datasets/table.csv", "1");
        Write(
            Project,
            $"""<Project><Target Name="Restore" /><Target Name="Publish">{publishTask}</Target></Project>"""
        );
    }

    private async Task<string> BuildAsync()
    {
        var (succeeded, output) = await RunAsync("library", scratch.Folder);
        Assert.True(succeeded, output);
        Assert.True(File.Exists(output), output);
        return Path.GetDirectoryName(output);
    }

    [Theory]
    [InlineData("tcp", "0.0.0.0", "secret", "only on loopback")]
    [InlineData("ipc", "kernel", "secret", "only on loopback")]
    [InlineData("tcp", "127.0.0.1", "", "must give a key")]
    [InlineData("tcp", "127.0.0.1", "secret", "lacks the setting 'shell_port'")]
    public async Task AnUnsafeOrPartialConnectionFileIsRefused(string transport, string ip, string key, string cause)
    {
        Write(
            "connection.json",
            JsonSerializer.Serialize(
                new
                {
                    transport,
                    ip,
                    key,
                    signature_scheme = "hmac-sha256",
                }
            )
        );
        var (succeeded, output) = await RunAsync("serve", "connection.json");
        Assert.False(succeeded);
        Assert.Contains(cause, output);
    }

    [Fact]
    public async Task ALibraryIsBuiltOnceForEachStateOfItsSources()
    {
        WriteClone(
            """
            <WriteLinesToFile File="$(PublishDir)/Library.dll" Lines="built" />
            <WriteLinesToFile File="../../builds.txt" Lines="built" />
            <MakeDir Directories="$(PublishDir)/runtimes/other-system" />
            """
        );
        var together = await Task.WhenAll(BuildAsync(), BuildAsync());
        Assert.Equal(together[0], together[1]);
        Assert.Empty(Directory.GetDirectories(Path.Combine(together[0], "runtimes")));

        Write("lib/ResearchKit.Cli/Program.cs", "The command is no part of the library.");
        Write("lib/ResearchKit.Studies/obj/project.assets.json", "Nor is what a build leaves.");
        Assert.Equal(together[0], await BuildAsync());
        Assert.Single(File.ReadAllLines(scratch["builds.txt"]));

        for (var age = 1; age <= 3; age++)
            Directory.CreateDirectory(scratch[$"out/kernel/aged-{age}"]).LastWriteTime = DateTime.Now.AddDays(-age);
        Write("datasets/table.csv", "2");
        var edited = await BuildAsync();
        Assert.Equivalent(
            new[] { edited, together[0], scratch["out/kernel/aged-1"], scratch["out/kernel/aged-2"] },
            Directory.GetDirectories(scratch["out/kernel"]),
            strict: true
        );
    }

    [Fact]
    public async Task ALibraryThatDoesNotBuildSaysWhy()
    {
        WriteClone("""<Error Text="A semicolon is missing." />""");
        var (succeeded, output) = await RunAsync("library", scratch.Folder);
        Assert.False(succeeded);
        Assert.StartsWith("The library does not build", output);
        Assert.Contains("A semicolon is missing.", output);
    }

    [Fact]
    public async Task TheInstalledToolIsABuildAlready()
    {
        Write("ResearchKit.dll", "");
        Write("ResearchKit.Cli.dll", "");
        Assert.Equal((true, scratch["ResearchKit.dll"]), await RunAsync("library", scratch.Folder));
    }
}
