using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ResearchKit.Jupyter;

/// <summary>
/// The build of the library that a notebook loads, under <c>out/kernel</c>. It is named after the content of its
/// sources, so an edit can never meet an old build, and no build changes under a running kernel.
/// </summary>
internal static class LibraryBuild
{
    // With Torch a build takes 600 MB.
    private const int OlderBuildsKept = 3;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(15);

    // The installed tool's folder also holds the command itself, which is no part of the library.
    private static readonly string[] CommandAssemblies =
    [
        "ResearchKit.Cli",
        "System.CommandLine",
        "Markdig",
        "AngleSharp",
        "Microsoft.CodeAnalysis",
        "Microsoft.CodeAnalysis.CSharp",
    ];

    /// <summary>The assemblies for a clone, built if need be, or those of the installed tool.</summary>
    /// <exception cref="IOException">The library does not build.</exception>
    public static async Task<IEnumerable<string>> AssembliesAsync(string root)
    {
        var folder = File.Exists(Path.Combine(root, "ResearchKit.sln")) ? await EnsureAsync(root) : root;
        return Directory
            .GetFiles(folder, "*.dll")
            .Where(file => !CommandAssemblies.Contains(Path.GetFileNameWithoutExtension(file)));
    }

    private static async Task<string> EnsureAsync(string root)
    {
        var builds = Directory.CreateDirectory(Path.Combine(root, "out", "kernel"));
        using var turn = await TakeTurnAsync(Path.Combine(builds.FullName, "lock"));
        var build = Path.Combine(builds.FullName, SourceHash.Of(root));
        if (!Directory.Exists(build))
        {
            var partial = Path.Combine(builds.FullName, "partial");
            if (Directory.Exists(partial))
                Directory.Delete(partial, recursive: true);
            await PublishAsync(root, partial);
            KeepThisSystemsNatives(partial);

            var lastUsedFirst = builds
                .GetDirectories()
                .Where(old => old.FullName != partial)
                .OrderByDescending(old => old.LastWriteTimeUtc);
            foreach (var old in lastUsedFirst.Skip(OlderBuildsKept))
                old.Delete(recursive: true);
            Directory.Move(partial, build);
        }
        Directory.SetLastWriteTimeUtc(build, DateTime.UtcNow);
        return build;
    }

    // Kernels that start together take turns, since they would share the obj folders.
    private static async Task<FileStream> TakeTurnAsync(string lockFile)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return File.Open(lockFile, FileMode.Create, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (waited.Elapsed < LongestWait)
            {
                await Task.Delay(TimeSpan.FromSeconds(0.2));
            }
        }
    }

    private static async Task PublishAsync(string root, string folder)
    {
        string[] arguments =
        [
            "publish",
            "lib/ResearchKit.Studies",
            "-c",
            "Release",
            "-o",
            folder,
            "-v",
            "quiet",
            "--nologo",
            "--disable-build-servers",
        ];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = root,
            RedirectStandardOutput = true,
        };
        using var dotnet = Process.Start(start)!;
        var log = await dotnet.StandardOutput.ReadToEndAsync();
        await dotnet.WaitForExitAsync();
        if (dotnet.ExitCode != 0)
            throw new IOException($"The library does not build:\n{log}");
    }

    private static void KeepThisSystemsNatives(string build)
    {
        var runtimes = new DirectoryInfo(Path.Combine(build, "runtimes"));
        if (!runtimes.Exists)
            return;
        var system =
            OperatingSystem.IsWindows() ? "win"
            : OperatingSystem.IsMacOS() ? "osx"
            : "linux";
        var platform = $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
        foreach (var other in runtimes.GetDirectories().Where(natives => natives.Name != platform))
            other.Delete(recursive: true);
    }
}
