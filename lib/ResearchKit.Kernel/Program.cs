using System.Text;
using ResearchKit.Jupyter;

try
{
    switch (args)
    {
        case ["serve", var connectionFile]:
            await ServeAsync(new SocketTransport(Connection.Read(connectionFile)));
            return 0;
        case ["stdio"]:
            await ServeAsync(new StdioTransport());
            return 0;
        case ["library", var root]:
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            foreach (var assembly in await LibraryBuild.AssembliesAsync(root))
                Console.WriteLine(assembly);
            return 0;
        default:
            Console.Error.WriteLine("Usage: serve CONNECTION-FILE | stdio | library ROOT");
            return 2;
    }
}
catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

static async Task ServeAsync(ITransport transport)
{
    using (transport)
        await new KernelServer(transport).RunAsync();

    // A cell, or a thread that a cell started, may still be running.
    Environment.Exit(0);
}
