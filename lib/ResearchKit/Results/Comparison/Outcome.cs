namespace ResearchKit;

/// <summary>A value, or the exception that took its place.</summary>
internal sealed record Outcome<T>(T? Value, Exception? Error)
    where T : class?
{
    /// <summary>
    /// The first line of the exception's message, below which a native library may list its stack. It leaves out the
    /// name of the argument, since the user did not make that call.
    /// </summary>
    public string? Reason => Error?.Message.Trim().Split('\n')[0].Split(" (Parameter '")[0].TrimEnd();

    /// <summary>The next step, unless this one failed.</summary>
    public Outcome<TNext> Then<TNext>(Func<T, TNext> next)
        where TNext : class? => Error is null ? Outcome.Of(() => next(Value!)) : new(null, Error);
}

/// <summary>Keeps one method's failure, which may be a user's own code, from losing the work of the others.</summary>
internal static class Outcome
{
    public static Outcome<T> Of<T>(Func<T> compute)
        where T : class?
    {
        try
        {
            return new(compute(), null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new(null, error);
        }
    }
}
