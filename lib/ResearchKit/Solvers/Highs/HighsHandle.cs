using Microsoft.Win32.SafeHandles;

namespace ResearchKit;

/// <summary>Owns one Highs instance.</summary>
internal sealed class HighsHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        HighsNative.Highs_destroy(handle);
        return true;
    }
}
