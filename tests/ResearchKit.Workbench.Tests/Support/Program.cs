namespace ResearchKit.Workbench.Tests;

/// <summary>The real command line over the toy study, as a process of its own.</summary>
internal static class Program
{
    public static Task<int> Main(string[] args) => args is [TorchLoadingTests.Verb, .. var libraries]
        ? Task.FromResult(TorchLoadingTests.Use(libraries))
        : new App([ToyStudy.Study], Environment.CurrentDirectory, Console.Out, Console.Error).InvokeAsync(args);
}
