using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Threading.Channels;

namespace ResearchKit.Jupyter;

/// <summary>
/// Answers Jupyter's requests in turn. After an error or an interrupt it aborts the cells that are waiting, so that Run
/// All does not go on from a state that nobody chose.
/// </summary>
internal sealed class KernelServer(ITransport transport)
{
    // Run All sends its cells in a burst, which is over when none has come for this long.
    private static readonly TimeSpan BurstGap = TimeSpan.FromSeconds(0.2);

    private readonly Channel<(Message Request, long Number)> waiting = Channel.CreateUnbounded<(Message, long)>();
    private readonly TaskCompletionSource shutdown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task<CSharpSession> session = Task.Run(CSharpSession.StartAsync);
    private volatile RunningCell? running;
    private long received;
    private long abortedThrough;
    private int executionCount;

    /// <summary>Serves until a client asks for a shutdown, or the kernel's owner is gone.</summary>
    public async Task RunAsync()
    {
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = true;
            Interrupt();
        });
        var firstToEnd = await Task.WhenAny(transport.ListenAsync(Receive), AnswerInTurnAsync(), shutdown.Task);

        // Awaiting it passes its failure on.
        await firstToEnd;
    }

    private static JsonObject Ok() => new() { ["status"] = "ok" };

    private void Receive(Message request)
    {
        switch (request.Type)
        {
            case "interrupt_request":
                Interrupt();
                transport.Send(request.Reply(Ok()));
                break;
            case "shutdown_request":
                var restart = request.Content["restart"]?.DeepClone() ?? false;
                transport.Send(request.Reply(new() { ["status"] = "ok", ["restart"] = restart }));
                shutdown.TrySetResult();
                break;
            case "kernel_info_request" when request.Channel == MessageChannel.Control:
                transport.Send(request.Reply(KernelDescription.Reply()));
                break;
            default:
                waiting.Writer.TryWrite((request, Interlocked.Increment(ref received)));
                break;
        }
    }

    private void Interrupt()
    {
        AbortWaitingCells();
        running?.Interrupt();
    }

    private void AbortWaitingCells() => Interlocked.Exchange(ref abortedThrough, Interlocked.Read(ref received));

    private async Task AnswerInTurnAsync()
    {
        await foreach (var (request, number) in waiting.Reader.ReadAllAsync())
        {
            transport.Send(request.Broadcast("status", new() { ["execution_state"] = "busy" }));
            if (await TryAnswerAsync(request, number) is { } answer)
                transport.Send(request.Reply(answer));
            transport.Send(request.Broadcast("status", new() { ["execution_state"] = "idle" }));
        }
    }

    private async Task<JsonObject?> TryAnswerAsync(Message request, long number)
    {
        try
        {
            return await AnswerAsync(request, number);
        }
        catch (Exception error)
        {
            // A request that cannot be answered must not cost the user the kernel's variables.
            return CellError.Of(error).ToReply();
        }
    }

    private async Task<JsonObject?> AnswerAsync(Message request, long number) =>
        request.Type switch
        {
            "execute_request" => await ExecuteAsync(request, number),
            "complete_request" => await Completion.ReplyAsync(await session, Cursor.Of(request.Content)),
            "inspect_request" => await Help.ReplyAsync(await session, Cursor.Of(request.Content)),
            "is_complete_request" => Completeness.Reply((string)request.Content["code"]!),
            "kernel_info_request" => KernelDescription.Reply(),
            "history_request" => new() { ["status"] = "ok", ["history"] = new JsonArray() },
            "comm_info_request" => new() { ["status"] = "ok", ["comms"] = new JsonObject() },
            _ => null,
        };

    private async Task<JsonObject> ExecuteAsync(Message request, long number)
    {
        var csharp = await session;
        var code = (string?)request.Content["code"] ?? throw new InvalidDataException("The request has no code.");
        var isSilent = (bool?)request.Content["silent"] ?? false;
        var isCounted = !isSilent && ((bool?)request.Content["store_history"] ?? true);
        var count = isCounted ? executionCount + 1 : executionCount;

        using var outputs = new CellOutputs(count, (type, content) =>
        {
            if (!isSilent)
                transport.Send(request.Broadcast(type, content));
        });
        using var cell = new RunningCell(outputs);

        // In this order, an interrupt either aborts the cell or finds it running.
        running = cell;
        if (number <= Interlocked.Read(ref abortedThrough))
            return new() { ["status"] = "aborted" };

        executionCount = count;
        outputs.Announce(code);
        var error = await cell.RunAsync(csharp, code);
        if (cell.IsInterrupted || (error is not null && ((bool?)request.Content["stop_on_error"] ?? true)))
        {
            // The reply is still to come, so no cell that was sent in answer to it is aborted.
            await WaitForEndOfBurstAsync();
            AbortWaitingCells();
        }

        var reply = error?.ToReply()
            ?? new()
            {
                ["status"] = "ok",
                ["payload"] = new JsonArray(),
                ["user_expressions"] = new JsonObject(),
            };
        reply["execution_count"] = count;
        return reply;
    }

    private async Task WaitForEndOfBurstAsync()
    {
        long before;
        do
        {
            before = Interlocked.Read(ref received);
            await Task.Delay(BurstGap);
        } while (Interlocked.Read(ref received) > before);
    }
}
