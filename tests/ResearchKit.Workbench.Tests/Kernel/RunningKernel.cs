namespace ResearchKit.Workbench.Tests;

/// <summary>One kernel for a class of tests, with the library loaded and a model declared.</summary>
public sealed class RunningKernel : IDisposable
{
    public RunningKernel()
    {
        Client.Run(SetUpCell);
        Client.Run("var model = new TwoStageModel();");
    }

    internal static string SetUpCell =>
        $"#!import \"{Path.Combine(Scratch.Repository.Root, "environment", "setup.dib")}\"";

    internal JupyterClient Client { get; } = new();

    public void Dispose() => Client.Dispose();
}
