namespace ResearchKit.Jupyter;

/// <summary>
/// One execution of a cell. An interrupt only cancels a token, which the library offers as
/// <c>Notebook.Cancellation</c>: the cell goes on to its end, so a stopped solve can still return and show its plan.
/// </summary>
internal sealed class RunningCell(CellOutputs outputs) : IDisposable
{
    /// <summary>Where the library finds the token. The two share no assembly of ours.</summary>
    private const string TokenKey = "ResearchKit.Interrupt";

    private const string StillRunning =
        "This cell has not stopped yet. If its code does not watch Notebook.Cancellation, only a restart ends it.\n";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource interrupt = new();
    private readonly Lock gate = new();
    private bool isOver;

    public bool IsInterrupted => interrupt.IsCancellationRequested;

    /// <summary>Runs the code and shows its outputs. Returns its error, or null.</summary>
    public async Task<CellError?> RunAsync(CSharpSession session, string code)
    {
        AppContext.SetData(TokenKey, interrupt.Token);
        var failure = await session.RunAsync(code, outputs.Show);
        End();
        if (failure is null)
        {
            if (IsInterrupted)
                outputs.Warn("Interrupted. The results of this cell may be incomplete.\n");
            return null;
        }

        var wasStopped = IsInterrupted && failure.Exception is OperationCanceledException;
        var error = wasStopped ? CellError.Interrupted : CellError.Of(failure);
        outputs.Fail(error);
        return error;
    }

    public void Interrupt()
    {
        lock (gate)
        {
            if (isOver || IsInterrupted)
                return;

            // The token's callbacks are the user's code, which must not hold up the thread that receives messages.
            _ = interrupt.CancelAsync();
        }
        _ = WarnIfStillRunningAsync();
    }

    // The source is left to the garbage collector, since a variable of the notebook may keep its token.
    public void Dispose() => End();

    private void End()
    {
        lock (gate)
            isOver = true;
    }

    private async Task WarnIfStillRunningAsync()
    {
        await Task.Delay(Patience);
        lock (gate)
        {
            if (!isOver)
                outputs.Warn(StillRunning);
        }
    }
}
