namespace ResearchKit.Workbench.Tests;

/// <summary>
/// A test that is skipped, visibly, on a machine without a browser or without the other programs named.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute(params string[] programs)
    {
        if (Chromium.Location is null)
            Skip = "No Chromium was found.";
        else if (Array.Find(programs, program => Executables.Find(program) is null) is { } missing)
            Skip = $"{missing} was not found.";
    }
}
