namespace ResearchKit.Notebooks;

/// <summary>Finds programs on the PATH.</summary>
internal static class Executables
{
    /// <summary>The full path of the first of <paramref name="names"/> that is installed, or null.</summary>
    public static string? Find(params string[] names) =>
        (
            from name in names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
                Path.PathSeparator,
                StringSplitOptions.RemoveEmptyEntries
            )
            select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)
        ).FirstOrDefault(File.Exists);
}
