namespace ResearchKit.Tests;

public class CallbackRelayTests
{
    [Fact]
    public void PiecesOfALogBecomeWholeLines()
    {
        var lines = new List<string>();
        var relay = new CallbackRelay(lines.Add, onBounds: null);
        Array.ForEach(["pre", "solve\r", "\n\nnode 1\nnode", null, " 2"], relay.Write);
        relay.Finish();
        Assert.Equal(["presolve", "", "node 1", "node 2"], lines);
    }

    [Fact]
    public void ASolveThatNobodyHearsHasNoRelay()
    {
        using var program = new MathProgram(Solver.Highs) { Journal = new Journal() };
        Assert.Null(CallbackRelay.Start(program, default, "HiGHS", ProgramKind.MixedInteger));
    }
}
