using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ResearchKit.HighsNative;

namespace ResearchKit;

/// <summary>Runs HiGHS with its callback, which carries cancellation in, and its bounds and log out.</summary>
internal static unsafe class HighsCallbacks
{
    // HiGHS 1.12 logs only if it is told to use the console, and then calls back instead. 1.15 would do both.
    private static readonly Lazy<bool> LogsWithoutConsole = new(ProbeLog);

    // HiGHS runs on the calling thread, so the callback finds its solve here.
    [ThreadStatic]
    private static (CancellationToken Token, CallbackRelay? Relay) running;

    /// <summary>Silences a new instance, and makes it interruptible.</summary>
    public static void Install(HighsHandle highs, bool isMip)
    {
        Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
        Check(Highs_setCallback(highs, &OnCallback, 0));
        Check(Highs_startCallback(highs, isMip ? MipInterruptCallback : SimplexInterruptCallback));
    }

    /// <summary>Returns the code of Highs_run.</summary>
    public static int Run(HighsHandle highs, CallbackRelay? relay, CancellationToken token)
    {
        var isLogged = relay is { WantsLog: true };
        if (isLogged)
            StartLog(highs, namesConsole: !LogsWithoutConsole.Value);
        var code = RunListening(highs, relay, token);
        if (isLogged)
        {
            Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
            Check(Highs_stopCallback(highs, LoggingCallback));
        }

        relay?.Finish();
        return code;
    }

    private static int RunListening(HighsHandle highs, CallbackRelay? relay, CancellationToken token)
    {
        // A listener may itself solve a program.
        var outer = running;
        running = (token, relay);
        var code = Highs_run(highs);
        running = outer;
        return code;
    }

    private static void StartLog(HighsHandle highs, bool namesConsole)
    {
        Check(Highs_startCallback(highs, LoggingCallback));
        Check(Highs_setBoolOptionValue(highs, "log_to_console", namesConsole ? 1 : 0));
        Check(Highs_setBoolOptionValue(highs, "output_flag", 1));
    }

    /// <summary>Whether the log of an empty program arrives with the console turned off.</summary>
    private static bool ProbeLog()
    {
        var isHeard = false;
        using var highs = Highs_create();
        Install(highs, isMip: false);
        StartLog(highs, namesConsole: false);
        RunListening(highs, new CallbackRelay(_ => isHeard = true, onBounds: null), CancellationToken.None);
        return isHeard;
    }

    /// <summary>The first field of the callback's input structure is the interrupt flag.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnCallback(int type, nint message, nint output, int* interrupt, nint userData)
    {
        var (token, relay) = running;
        if (type == LoggingCallback)
        {
            relay?.Write(Marshal.PtrToStringUTF8(message));
            return;
        }

        if (type == MipInterruptCallback && relay is { WantsBounds: true })
            ReportBounds(relay, output);
        if (interrupt is not null)
            *interrupt = token.IsCancellationRequested || relay is { HasFailed: true } ? 1 : 0;
    }

    /// <summary>Reads the fields by name, since the structure's layout changes between versions.</summary>
    private static void ReportBounds(CallbackRelay relay, nint output)
    {
        var bound = (double*)Highs_getCallbackDataOutItem(output, "mip_dual_bound");
        var incumbent = (double*)Highs_getCallbackDataOutItem(output, "mip_primal_bound");
        if (bound is not null && incumbent is not null)
            relay.Report(*bound, *incumbent);
    }
}
