using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace ResearchKit.Workbench.Tests;

/// <summary>
/// Starts the kernel and talks to it as Jupyter does. It is written from the protocol's specification, and shares no
/// code with the kernel.
/// </summary>
internal sealed class JupyterClient : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);
    private static readonly string[] SocketNames = ["shell", "control", "iopub", "stdin", "hb"];

    private readonly Scratch scratch = new();
    private readonly string key = Guid.NewGuid().ToString();
    private readonly Dictionary<string, int> ports = FreePorts();
    private readonly DealerSocket shell = new();
    private readonly DealerSocket control = new();
    private readonly SubscriberSocket iopub = new();
    private readonly List<JupyterMessage> received = [];
    private readonly ProcessStartInfo start;

    /// <param name="hasOwnPackages">Whether to keep what the kernel restores out of the user's NuGet cache.</param>
    public JupyterClient(bool hasOwnPackages = false)
    {
        start = new ProcessStartInfo("dotnet", [KernelTool.Program, "serve", "connection.json"])
        {
            WorkingDirectory = Folder,
            Environment = { [ChartHtml.ServedVariable] = "1", [Chromium.Variable] = "none" },
        };
        if (hasOwnPackages)
            start.Environment["NUGET_PACKAGES"] = scratch["packages"];

        var settings = new JsonObject
        {
            ["transport"] = "tcp",
            ["ip"] = "127.0.0.1",
            ["signature_scheme"] = "hmac-sha256",
            ["key"] = key,
        };
        foreach (var (name, port) in ports)
            settings[$"{name}_port"] = port;
        File.WriteAllText(scratch["connection.json"], settings.ToJsonString());
        shell.Connect(Address("shell"));
        control.Connect(Address("control"));
        iopub.Connect(Address("iopub"));
        iopub.SubscribeToAnyTopic();
        Start();
    }

    public Process Kernel { get; private set; }

    /// <summary>The kernel's working folder.</summary>
    public string Folder => scratch.Folder;

    /// <summary>Starts a kernel on this client's ports, and waits until its broadcasts arrive.</summary>
    public void Start()
    {
        Kernel?.Dispose();
        Kernel = Process.Start(start);
        string request;
        do
        {
            request = Send("kernel_info_request", new { });
            Reply(request);
            Receive(iopub, TimeSpan.FromSeconds(0.2));
        } while (!MessagesFor(request).Any(message => message.Type == "status"));
    }

    public string Address(string socket) => $"tcp://127.0.0.1:{ports[socket]}";

    /// <summary>Sends a request, and returns its id.</summary>
    public string Send(string type, object content, string otherKey = null)
    {
        var id = Guid.NewGuid().ToString();
        var header = new
        {
            msg_id = id,
            msg_type = type,
            session = "tests",
            version = "5.3",
        };
        string[] parts = [JsonSerializer.Serialize(header), "{}", "{}", JsonSerializer.Serialize(content)];
        string[] frames = ["<IDS|MSG>", Signature(otherKey ?? key, parts), .. parts];
        var socket = type is "interrupt_request" or "shutdown_request" ? control : shell;
        socket.SendMultipartBytes(frames.Select(Encoding.UTF8.GetBytes));
        return id;
    }

    public string Submit(string code, bool stopOnError = true) =>
        Send(
            "execute_request",
            new
            {
                code,
                silent = false,
                stop_on_error = stopOnError,
            }
        );

    public JsonNode Ask(string type, object content) => Reply(Send(type, content));

    public JsonNode Reply(string request) =>
        WaitFor(request, message => message.Type.EndsWith("_reply", StringComparison.Ordinal)).Content;

    public string Status(string request) => (string)Reply(request)["status"];

    /// <summary>What a request has shown, once the kernel is idle again.</summary>
    public JupyterMessage[] Outputs(string request)
    {
        WaitFor(request, message => (string)message.Content["execution_state"] == "idle");
        return
        [
            .. MessagesFor(request)
                .Where(message => message.Type is not ("status" or "execute_input" or "execute_reply")),
        ];
    }

    /// <summary>Runs a cell that must succeed, and returns its outputs as text.</summary>
    public string Run(string code)
    {
        var request = Submit(code);
        Assert.True(Status(request) == "ok", Reply(request).ToJsonString());
        return string.Concat(Outputs(request).Select(output => output.Text));
    }

    public IEnumerable<JupyterMessage> MessagesFor(string request) =>
        received.Where(message => message.Parent == request);

    public JupyterMessage WaitFor(string request, Func<JupyterMessage, bool> isWanted)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var hadExited = Kernel.HasExited;
            Receive(iopub, TimeSpan.FromMilliseconds(hadExited ? 500 : 10));
            Receive(shell, TimeSpan.Zero);
            Receive(control, TimeSpan.Zero);
            if (MessagesFor(request).FirstOrDefault(isWanted) is { } wanted)
                return wanted;
            Assert.False(hadExited, "The kernel has ended.");
            Assert.True(waited.Elapsed < Patience, "The kernel does not answer.");
        }
    }

    public void Dispose()
    {
        Kernel.Kill(entireProcessTree: true);
        Kernel.WaitForExit();
        foreach (var part in (IDisposable[])[Kernel, shell, control, iopub, scratch])
            part.Dispose();
    }

    private static string Signature(string key, IEnumerable<string> parts) =>
        Convert.ToHexStringLower(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(string.Concat(parts)))
        );

    private static Dictionary<string, int> FreePorts()
    {
        var probes = SocketNames.ToDictionary(name => name, _ => new TcpListener(IPAddress.Loopback, 0));
        foreach (var probe in probes.Values)
            probe.Start();
        var ports = probes.ToDictionary(probe => probe.Key, probe => ((IPEndPoint)probe.Value.LocalEndpoint).Port);
        foreach (var probe in probes.Values)
            probe.Dispose();
        return ports;
    }

    private void Receive(NetMQSocket socket, TimeSpan wait)
    {
        List<string> frames = null;
        while (socket.TryReceiveMultipartStrings(wait, Encoding.UTF8, ref frames))
        {
            var parts = frames[^4..];
            Assert.Equal(Signature(key, parts), frames[^5]);
            var type = (string)JsonNode.Parse(parts[0])["msg_type"];
            var parent = (string)JsonNode.Parse(parts[1])["msg_id"];
            received.Add(new JupyterMessage(type, parent, JsonNode.Parse(parts[3])));
        }
    }
}
