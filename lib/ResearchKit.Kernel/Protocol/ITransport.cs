namespace ResearchKit.Jupyter;

/// <summary>Carries messages between the kernel and its clients. Disposing of it delivers what was sent.</summary>
internal interface ITransport : IDisposable
{
    /// <summary>Hands each request to <paramref name="receive"/>, and ends when the kernel's owner is gone.</summary>
    Task ListenAsync(Action<Message> receive);

    /// <summary>Sends a message from any thread. Messages leave in the order of the calls.</summary>
    void Send(Message message);
}
