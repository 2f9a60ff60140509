namespace ResearchKit;

/// <summary>Where files that can be made or fetched again are kept.</summary>
internal static class UserCache
{
    /// <summary>
    /// The folder <c>researchkit</c> in <c>XDG_CACHE_HOME</c>, or else in the system's usual place. It may not exist
    /// yet.
    /// </summary>
    public static string Folder =>
        Path.Combine(
            Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } named && Path.IsPathRooted(named) ? named
                : OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.LocalApplicationData)
                : Path.Combine(
                    Special(Environment.SpecialFolder.UserProfile),
                    OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache"
                ),
            "researchkit"
        );

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
