using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ResearchKit.Tests;

/// <summary>
/// A private copy of the library in StandIn/, laid out as an installation of Gurobi. Tests steer it by the numbers
/// "unlicensed", "tokens", "most columns", "forced ending" (a status or an error) and "forced endings" (how many). It
/// counts the live "environments", "models" and "callbacks", the "solves", "pivots" and "starts", those "searching"
/// now, and "misuses" that Gurobi would not report.
/// </summary>
internal sealed class GurobiStandIn : IDisposable
{
    private static readonly string Extension = OperatingSystem.IsMacOS() ? "dylib" : "so";
    private static readonly string Sources = Path.Combine(AppContext.BaseDirectory, "Solvers", "StandIn");
    private static readonly Lazy<string[]> Objects = new(() =>
        [.. new[] { "api", "linear", "branching" }.Select(name => Compile($"{name}.o", "-c", $"{name}.cpp"))]
    );
    private static readonly ConcurrentDictionary<int, Lazy<string>> Versions = [];

    private readonly string root;
    private readonly Counter add;

    /// <summary>Skips the test where the library cannot be built.</summary>
    public GurobiStandIn(int major = 13)
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in for Gurobi is built on Linux and macOS only.");
        _ = Objects.Value;
        root = Directory.CreateTempSubdirectory("researchkit gurobi ").FullName;
        Home = Path.Combine(root, "home");
        File = Install(major, "home", "lib");
        add = Marshal.GetDelegateForFunctionPointer<Counter>(
            NativeLibrary.GetExport(NativeLibrary.Load(File), "StandInAdd")
        );
    }

    private delegate int Counter(string name, int amount);

    public string Home { get; }

    public string File { get; }

    public Solver Solver => field ??= Solver.GurobiAt(Home);

    public int this[string name]
    {
        get => add(name, 0);
        set => add(name, value - add(name, 0));
    }

    /// <summary>A path in this copy's scratch folder.</summary>
    public string PathOf(params string[] parts) => Path.Combine([root, .. parts]);

    /// <summary>Puts another copy, of any version, in a folder, and returns its file.</summary>
    public string Install(int major, params string[] folder)
    {
        var file = Path.Combine(Directory.CreateDirectory(PathOf(folder)).FullName, $"libgurobi{major}0.{Extension}");
        System.IO.File.Copy(Versions.GetOrAdd(major, _ => new(() => Link(major))).Value, file);
        return file;
    }

    public void Dispose()
    {
        Directory.Delete(root, recursive: true);
        Assert.Equal(0, this["misuses"]);
    }

    private static string Link(int major)
    {
        var natives = Path.Combine(AppContext.BaseDirectory, "runtimes", NativeLibraries.Platform, "native");
        string[] solvers = [.. Directory.GetFiles(natives, "libhighs.*"), .. Directory.GetFiles(natives, "libscip.*")];
        return Compile(
            $"version-{major}.{Extension}",
            [
                "-shared",
                $"-DMAJOR={major}",
                "version.cpp",
                .. Objects.Value,
                .. solvers,
                "-Xlinker",
                "-rpath",
                "-Xlinker",
                natives,
            ]
        );
    }

    private static string Compile(string output, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "c++",
            ["-std=c++17", "-fPIC", "-fvisibility=hidden", "-pthread", "-o", output, .. arguments]
        )
        {
            WorkingDirectory = Sources,
            RedirectStandardError = true,
        };
        try
        {
            using var compiler = Process.Start(start);
            var errors = compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            Assert.True(compiler.ExitCode == 0, errors);
            return Path.Combine(Sources, output);
        }
        catch (Win32Exception) when (Environment.GetEnvironmentVariable("CI") is null)
        {
            throw new SkipException("The stand-in for Gurobi needs a C++ compiler, and c++ was not found.");
        }
    }
}
