using Microsoft.Win32.SafeHandles;

namespace ResearchKit;

/// <summary>Owns one instance of SCIP's LP solver.</summary>
internal sealed class ScipLpHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle() => ScipNative.SCIPlpiFree(ref handle) == ScipNative.Okay;
}
