namespace ResearchKit.Workbench.Tests;

/// <summary>A temporary folder, with a space in its name, and the command line run from it.</summary>
internal sealed class Scratch : IDisposable
{
    public static Checkout Repository { get; } = Checkout.Require(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("researchkit test ").FullName;

    public string this[string path] => Path.Combine(Folder, path);

    public Task<(int Status, string Output, string Error)> RunAsync(params string[] args) =>
        RunAsync(ToyStudy.Study, args);

    public async Task<(int Status, string Output, string Error)> RunAsync(Study study, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var status = await new App([study], Folder, output, error).InvokeAsync(args);
        return (status, output.ToString(), error.ToString());
    }

    /// <summary>Every file under a folder by its relative path, but for those of Slurm's arrays.</summary>
    public (string Path, string Text)[] Contents(string folder) =>
        [
            .. from file in Directory
                .GetFiles(this[folder], "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
            where !Checkout.Holds(Path.Combine(this[folder], "slurm"), file)
            select (Path.GetRelativePath(this[folder], file), File.ReadAllText(file)),
        ];

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
