namespace ResearchKit.Cli;

/// <summary>
/// A clone of the ResearchKit repository, or the installed tool's folder, which has its notebooks and kernel but no
/// sources.
/// </summary>
internal sealed record Checkout(string Root, bool IsInstalled = false)
{
    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Figures => Path.Combine(Root, "figures");

    /// <summary>The checkout that holds <paramref name="folder"/>, or null.</summary>
    public static Checkout? Find(string? folder) =>
        folder is null ? null
        : File.Exists(Path.Combine(folder, "ResearchKit.sln")) ? new Checkout(folder)
        : Find(Path.GetDirectoryName(folder));

    /// <summary>
    /// The checkout that holds <paramref name="folder"/>, or else the one this program was installed with or built in.
    /// </summary>
    public static Checkout? Nearest(string folder) =>
        Find(folder) ?? Installed(AppContext.BaseDirectory) ?? Find(AppContext.BaseDirectory);

    /// <inheritdoc cref="Nearest"/>
    public static Checkout Require(string folder) =>
        Nearest(folder)
        ?? throw new UsageException($"{folder} is not inside a clone of ResearchKit. Change to one and try again.");

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies under it.</summary>
    public static bool Holds(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    private static Checkout? Installed(string folder) =>
        File.Exists(Path.Combine(folder, "environment", "setup.dib"))
            ? new Checkout(Path.TrimEndingDirectorySeparator(folder), IsInstalled: true)
            : null;
}
