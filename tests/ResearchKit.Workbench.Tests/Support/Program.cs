namespace ResearchKit.Workbench.Tests;

/// <summary>The real command line over the toy studies, as a process of its own.</summary>
internal static class Program
{
    public static string Location => typeof(Program).Assembly.Location;

    public static Task<int> Main(string[] args) =>
        args switch
        {
            [TorchLoadingTests.Verb, .. var libraries] => Task.FromResult(TorchLoadingTests.Use(libraries)),
            [FullDiskTests.Verb, var folder] => Task.FromResult(FullDiskTests.SaveModels(folder)),
            _ => new App(
                [ToyStudy.Study, ToySweep.Study],
                Environment.CurrentDirectory,
                Console.Out,
                Console.Error
            ).InvokeAsync(args),
        };
}
