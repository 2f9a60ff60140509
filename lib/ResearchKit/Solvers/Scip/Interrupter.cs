namespace ResearchKit;

/// <summary>
/// Repeats an interrupt from cancellation until disposal. Once would not do: SCIP clears the request as it starts.
/// </summary>
internal sealed class Interrupter : IDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenRegistration registration;
    private bool isDisposed;

    public Interrupter(Func<int> interrupt, CancellationToken token) =>
        registration = token.Register(() => new Thread(() => Repeat(interrupt)) { IsBackground = true }.Start());

    public void Dispose()
    {
        registration.Dispose();
        lock (gate)
            isDisposed = true;
    }

    private void Repeat(Func<int> interrupt)
    {
        while (true)
        {
            lock (gate)
            {
                if (isDisposed)
                    return;

                // A refusal means that the solver is between stages; the next round will reach it.
                _ = interrupt();
            }

            Thread.Sleep(10);
        }
    }
}
