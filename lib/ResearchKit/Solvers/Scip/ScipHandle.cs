using Microsoft.Win32.SafeHandles;

namespace ResearchKit;

/// <summary>Owns one SCIP instance.</summary>
internal sealed class ScipHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle() => ScipNative.SCIPfree(ref handle) == ScipNative.Okay;
}
