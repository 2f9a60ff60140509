using System.Diagnostics;
using NetMQ;
using NetMQ.Sockets;

namespace ResearchKit.Jupyter;

/// <summary>Jupyter's five ZeroMQ sockets. A socket may not be shared, so one thread serves them all.</summary>
internal sealed class SocketTransport : ITransport
{
    private readonly RouterSocket shell = new();
    private readonly RouterSocket control = new();
    private readonly RouterSocket stdin = new();
    private readonly PublisherSocket iopub = new();
    private readonly ResponseSocket heartbeat = new();
    private readonly NetMQQueue<(NetMQSocket Socket, byte[][] Frames)> outgoing = new();
    private readonly NetMQPoller poller;
    private readonly WireFormat wire;
    private readonly Lock gate = new();
    private bool isClosed;

    public SocketTransport(Connection connection)
    {
        wire = new WireFormat(connection.Key);
        Bind(shell, connection.Address("shell"));
        Bind(control, connection.Address("control"));
        Bind(stdin, connection.Address("stdin"));
        Bind(iopub, connection.Address("iopub"));
        Bind(heartbeat, connection.Address("hb"));
        poller = [shell, control, heartbeat, outgoing];
    }

    public Task ListenAsync(Action<Message> receive)
    {
        shell.ReceiveReady += (_, _) => Receive(shell, MessageChannel.Shell);
        control.ReceiveReady += (_, _) => Receive(control, MessageChannel.Control);
        heartbeat.ReceiveReady += (_, _) => heartbeat.SendMultipartBytes(heartbeat.ReceiveMultipartBytes());
        outgoing.ReceiveReady += (_, _) => Flush();
        poller.RunAsync("Jupyter sockets", isBackgroundThread: true);
        return WaitForJupyterToEndAsync();

        void Receive(NetMQSocket socket, MessageChannel channel)
        {
            if (wire.Decode(channel, [.. socket.ReceiveMultipartBytes()]) is { } request)
                receive(request);
        }
    }

    public void Send(Message message)
    {
        NetMQSocket socket = message.Channel switch
        {
            MessageChannel.Shell => shell,
            MessageChannel.Control => control,
            _ => iopub,
        };
        lock (gate)
        {
            if (!isClosed)
                outgoing.Enqueue((socket, wire.Encode(message)));
        }
    }

    public void Dispose()
    {
        lock (gate)
            isClosed = true;
        poller.Dispose();
        Flush();
        foreach (var part in (IDisposable[])[shell, control, stdin, iopub, heartbeat, outgoing])
            part.Dispose();
        NetMQConfig.Cleanup(block: true);
    }

    private static void Bind(NetMQSocket socket, string address)
    {
        // With a limit, a slow client would lose outputs.
        socket.Options.SendHighWatermark = 0;
        socket.Options.Linger = TimeSpan.FromSeconds(1);
        try
        {
            socket.Bind(address);
        }
        catch (NetMQException error)
        {
            throw new IOException($"The kernel cannot listen on {address}: {error.ErrorCode}.", error);
        }
    }

    // A Jupyter that is killed sends no shutdown. On Windows the variable holds a handle, not a process id.
    private static async Task WaitForJupyterToEndAsync()
    {
        if (
            OperatingSystem.IsWindows()
            || !int.TryParse(Environment.GetEnvironmentVariable("JPY_PARENT_PID"), out var id)
        )
        {
            await Task.Delay(Timeout.Infinite);
            return;
        }
        using var jupyter = Process.GetProcessById(id);
        await jupyter.WaitForExitAsync();
    }

    private void Flush()
    {
        while (outgoing.TryDequeue(out var next, TimeSpan.Zero))
            next.Socket.SendMultipartBytes(next.Frames);
    }
}
