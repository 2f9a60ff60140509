using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ResearchKit.ScipNative;

namespace ResearchKit;

/// <summary>
/// The message handler and the event handler of one SCIP instance, which carry its log and its bounds out. It must
/// outlive the instance, which may write while it is freed.
/// </summary>
internal sealed unsafe class ScipCallbacks(CallbackRelay relay) : IDisposable
{
    // Nodes and LPs keep the reports coming while neither bound moves.
    private const ulong Events = DualBoundImprovedEvent | BestSolutionEvent | NodeFocusedEvent | LpSolvedEvent;

    private GCHandle<ScipCallbacks> self;
    private ScipHandle? instance;

    public void Install(ScipHandle scip)
    {
        instance = scip;
        self = new GCHandle<ScipCallbacks>(this);
        var data = GCHandle<ScipCallbacks>.ToIntPtr(self);
        if (relay.WantsLog)
        {
            Check(SCIPmessagehdlrCreate(out var messages, 0, 0, 0, &OnMessage, &OnMessage, &OnMessage, 0, data));
            Check(SCIPsetMessagehdlr(scip, messages));
            Check(SCIPmessagehdlrRelease(ref messages));
        }

        // This handler also stops the solve when the log's listener has thrown.
        Check(SCIPincludeEventhdlrBasic(scip, out var events, "bounds", "reports the bounds", &OnEvent, data));
        Check(SCIPsetEventhdlrInit(scip, events, &OnInit));
    }

    public void Dispose() => self.Dispose();

    private static ScipCallbacks At(nint data) => GCHandle<ScipCallbacks>.FromIntPtr(data).Target;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnMessage(nint handler, nint file, nint message) =>
        At(SCIPmessagehdlrGetData(handler)).Write(message);

    /// <summary>Events can be caught only once SCIP has transformed the problem.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int OnInit(nint scip, nint handler) => SCIPcatchEvent(scip, Events, handler, 0, 0);

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int OnEvent(nint scip, nint handler, nint happening, nint eventData)
    {
        At(SCIPeventhdlrGetData(handler)).ReportBounds();
        return Okay;
    }

    private void Write(nint message) => relay.Write(Marshal.PtrToStringUTF8(message));

    private void ReportBounds()
    {
        if (instance is not { IsClosed: false } scip)
            return;
        if (relay.WantsBounds)
        {
            var best = SCIPgetBestSol(scip);
            var incumbent = best == 0 ? Infinity : SCIPgetSolOrigObj(scip, best);
            relay.Report(SCIPgetDualbound(scip), incumbent, Infinity);
        }

        if (relay.HasFailed)
            _ = SCIPinterruptSolve(scip);
    }
}
