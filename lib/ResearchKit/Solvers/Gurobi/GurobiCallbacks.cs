using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>The callback of one call of GRBoptimize, which carries Gurobi's log and bounds out.</summary>
internal sealed unsafe class GurobiCallbacks(GurobiLibrary library, CallbackRelay relay)
{
    // GRB_CB_MIP and GRB_CB_MESSAGE, and what can be asked there.
    private const int InSearch = 3;
    private const int InMessage = 6;
    private const int BestObjective = 3000;
    private const int BestBound = 3001;
    private const int MessageText = 6001;

    /// <summary>Optimises with the callback set, and returns the first error code.</summary>
    public int Optimize(nint model)
    {
        using var self = new GCHandle<GurobiCallbacks>(this);
        delegate* unmanaged<nint, nint, int, nint, int> callback = &OnCallback;
        var code = library.GRBsetcallbackfunc(model, callback, GCHandle<GurobiCallbacks>.ToIntPtr(self));
        if (code != 0)
            return code;
        code = library.GRBoptimize(model);
        _ = library.GRBsetcallbackfunc(model, null, 0);
        return code;
    }

    [UnmanagedCallersOnly]
    private static int OnCallback(nint model, nint state, int where, nint userData)
    {
        GCHandle<GurobiCallbacks>.FromIntPtr(userData).Target.Pass(model, state, where);
        return 0;
    }

    private void Pass(nint model, nint state, int where)
    {
        if (where == InMessage && relay.WantsLog)
            relay.Write(Marshal.PtrToStringUTF8(Ask<nint>(state, where, MessageText) ?? 0));
        if (where == InSearch && relay.WantsBounds)
        {
            var bound = Ask<double>(state, where, BestBound) ?? double.NegativeInfinity;
            var incumbent = Ask<double>(state, where, BestObjective) ?? double.PositiveInfinity;
            relay.Report(bound, incumbent, GurobiLibrary.Infinity);
        }

        if (relay.HasFailed)
            library.GRBterminate(model);
    }

    private T? Ask<T>(nint state, int where, int what)
        where T : unmanaged
    {
        T value;
        return library.GRBcbget(state, where, what, &value) == 0 ? value : null;
    }
}
