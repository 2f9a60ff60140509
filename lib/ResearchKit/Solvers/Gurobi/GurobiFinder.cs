using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>Finds Gurobi's C library. A place that the user named is the only one searched.</summary>
internal static partial class GurobiFinder
{
    private const string Home = "GUROBI_HOME";

    // Deep enough for VERSION/runtimes/PLATFORM/native in a package, and for PLATFORM/lib in an installation.
    private const int Depth = 4;

    private static readonly string Extension = NativeLibraries.ForThisSystem("dll", "dylib", "so");
    private static readonly string Example = $"{(OperatingSystem.IsWindows() ? "" : "lib")}gurobi130.{Extension}";

    /// <summary>
    /// Under GUROBI_HOME; else the package's natives beside the program; else the package in NuGet's cache.
    /// </summary>
    /// <param name="variable">Reads an environment variable.</param>
    /// <param name="programFolder">Where the program's files are.</param>
    public static GurobiLibrary Find(Func<string, string?> variable, string programFolder)
    {
        // Windows keeps the quotes of `set GUROBI_HOME="…"`.
        if (variable(Home)?.Trim().Trim('"') is { Length: > 0 } home)
            return At(home, Home);

        var cache = variable("NUGET_PACKAGES") is { Length: > 0 } packages
            ? packages
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        string[] files =
        [
            .. In(programFolder, 0),
            .. In(Path.Combine(programFolder, "runtimes"), Depth),
            .. In(Path.Combine(cache, "gurobi.optimizer"), Depth),
        ];
        return files.Length > 0
            ? LoadFirst(files)
            : throw new GurobiAbsentException(
                $"Gurobi was not found. To use it, set {Home} to an installation of {GurobiLibrary.Supported}, "
                    + "restore the package Gurobi.Optimizer, or give its path to Solver.GurobiAt."
            );
    }

    /// <summary>The library that is the path, or the newest one under it.</summary>
    public static GurobiLibrary At(string path, string source)
    {
        path = Path.GetFullPath(path);
        if (File.Exists(path))
            return GurobiLibrary.Load(path);
        if (!Directory.Exists(path))
            throw new DllNotFoundException($"{source} is {path}, which does not exist.");
        var files = In(path, Depth);
        return files.Length > 0
            ? LoadFirst(files)
            : throw new DllNotFoundException(
                $"{source} is {path}, which holds no library such as {Example}. "
                    + $"Name the folder of an installation of {GurobiLibrary.Supported}."
            );
    }

    /// <summary>A package holds a library for each processor, and a machine may hold several versions.</summary>
    private static GurobiLibrary LoadFirst(string[] files)
    {
        var refusals = new List<string>();
        foreach (var file in files)
        {
            try
            {
                return GurobiLibrary.Load(file);
            }
            catch (DllNotFoundException error)
            {
                refusals.Add(error.Message);
            }
        }

        throw new DllNotFoundException(string.Join(Environment.NewLine, refusals));
    }

    /// <summary>The libraries for this system, newest first.</summary>
    private static string[] In(string folder, int depth)
    {
        if (!Directory.Exists(folder))
            return [];
        var search = new EnumerationOptions { RecurseSubdirectories = depth > 0, MaxRecursionDepth = depth };
        var libraries =
            from file in Directory.EnumerateFiles(folder, "*gurobi*", search)
            let name = LibraryName().Match(Path.GetFileName(file))
            where name.Success && name.Groups["extension"].Value == Extension
            let major = int.Parse(name.Groups["major"].Value, CultureInfo.InvariantCulture)
            orderby major descending, file descending
            select file;
        return [.. libraries];
    }

    /// <summary>
    /// As libgurobi130.so, or libgurobi.so.13.0.0 to which it links. The light, Java and .NET libraries do not match.
    /// </summary>
    [GeneratedRegex(
        @"^(lib)?gurobi((?<major>[0-9]{1,2})[0-9]\.(?<extension>so|dylib|dll)"
            + @"|\.(?<extension>so)\.(?<major>[0-9]{1,2})\.[0-9.]+)$"
    )]
    private static partial Regex LibraryName();
}
