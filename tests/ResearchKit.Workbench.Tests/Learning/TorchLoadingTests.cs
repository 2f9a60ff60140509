using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Workbench.Tests;

public sealed class TorchLoadingTests : IDisposable
{
    internal const string Verb = "load";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Uses each native library in the given order, in a process that has loaded none.</summary>
    internal static int Use(IEnumerable<string> libraries)
    {
        var model = new TwoStageModel();
        var count = model.FirstStage.Integer("count");
        model.Add(2 * count >= model.Uncertain("need"));
        model.Minimize(count);
        foreach (var library in libraries)
        {
            Console.Write(
                library == "torch"
                    ? Vae.Train(
                        [
                            [0],
                            [1],
                            [2],
                            [4],
                        ],
                        new VaeOptions { Epochs = 3 }
                    ).History.Count
                    : model
                        .Solve(
                            Criterion.Expectation([
                                [3],
                            ]),
                            new SolveOptions { Solver = library == "scip" ? Solver.Scip : Solver.Highs }
                        )
                        .Objective
            );
        }

        return 0;
    }

    [Theory]
    [InlineData("torch highs scip torch", "3223", "cache")]
    [InlineData("scip highs torch scip", "2232", "a file")]
    public async Task TorchLoadsBeforeOrAfterTheSolversWithOrWithoutACache(string order, string expected, string cache)
    {
        File.WriteAllText(scratch["a file"], "");
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, Verb, .. order.Split(' ')])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["XDG_CACHE_HOME"] = scratch[cache] },
            }
        );
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        Assert.Equal((0, expected, ""), (process.ExitCode, streams[0], streams[1]));
    }
}
