using System.Runtime.InteropServices;

namespace ResearchKit.Cli;

/// <summary>
/// Keeps what native libraries print out of the command's results: HiGHS 1.12 has a debugging line that no option
/// stops.
/// </summary>
internal static class NativeOutput
{
    private delegate nint Open(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string path,
        [MarshalAs(UnmanagedType.LPUTF8Str)] string mode
    );

    /// <summary>
    /// Only the GNU C library lets C's <c>stdout</c> be assigned. The descriptor stays, so .NET and child processes
    /// still print.
    /// </summary>
    public static bool CanDiscard =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out _);

    /// <summary>Sends C's <c>stdout</c> nowhere for the rest of the process, where that is possible.</summary>
    public static void Discard()
    {
        if (!CanDiscard)
            return;
        var process = NativeLibrary.GetMainProgramHandle();
        var nowhere = Marshal.GetDelegateForFunctionPointer<Open>(NativeLibrary.GetExport(process, "fopen"))(
            "/dev/null",
            "we"
        );
        if (nowhere != 0)
            Marshal.WriteIntPtr(NativeLibrary.GetExport(process, "stdout"), nowhere);
    }
}
