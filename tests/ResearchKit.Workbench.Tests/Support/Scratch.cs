namespace ResearchKit.Workbench.Tests;

/// <summary>A temporary folder, with a space in its name, and the command line run from it.</summary>
internal sealed class Scratch : IDisposable
{
    public static Checkout Repository { get; } = Checkout.Require(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("researchkit test ").FullName;

    public string this[string path] => Path.Combine(Folder, path);

    public Task<(int Status, string Output, string Error)> RunAsync(params string[] args) => RunAsync(ToyStudy.Study, args);

    public async Task<(int Status, string Output, string Error)> RunAsync(Study study, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var status = await new App([study], Folder, output, error).InvokeAsync(args);
        return (status, output.ToString(), error.ToString());
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
