namespace ResearchKit;

/// <summary>
/// Repeats an interrupt from cancellation until disposal. Once would not do: a request made before the solver starts is
/// lost.
/// </summary>
internal sealed class Interrupter : IDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenRegistration registration;
    private bool isDisposed;

    public Interrupter(Action interrupt, CancellationToken token) =>
        registration = token.Register(() => new Thread(() => Repeat(interrupt)) { IsBackground = true }.Start());

    public void Dispose()
    {
        registration.Dispose();
        lock (gate)
            isDisposed = true;
    }

    private void Repeat(Action interrupt)
    {
        while (true)
        {
            lock (gate)
            {
                if (isDisposed)
                    return;

                // A solver that is between stages ignores this; the next round will reach it.
                interrupt();
            }

            Thread.Sleep(10);
        }
    }
}
