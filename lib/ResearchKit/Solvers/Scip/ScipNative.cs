using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>The part of scip.h and lpi.h (SCIP 10) that the library calls.</summary>
internal static unsafe partial class ScipNative
{
    public const int Okay = 1;
    public const int Minimise = 1;
    public const int IntegerVariable = 1;
    public const int ContinuousVariable = 3;
    public const int LpPresolving = 3;
    public const int LpFeasibilityTolerance = 6;
    public const int LpTimeLimit = 11;
    public const int LpTiming = 16;
    public const int WallClock = 2;
    public const double Infinity = 1e20;

    // SCIP 10 renumbered the events.
    public const ulong NodeFocusedEvent = 0x8_0000;
    public const ulong DualBoundImprovedEvent = 0x100_0000;
    public const ulong LpSolvedEvent = 0x400_0000;
    public const ulong BestSolutionEvent = 0x1000_0000;

    private const string Library = NativeLibraries.Scip;

    static ScipNative() => NativeLibraries.Register();

    /// <summary>SCIP 10 renumbered these.</summary>
    public enum Status
    {
        Optimal = 1,
        Infeasible = 2,
        Unbounded = 3,
        InfeasibleOrUnbounded = 4,
        UserInterrupt = 10,
        TotalNodeLimit = 21,
        TimeLimit = 23,
        GapLimit = 25,
    }

    public static void Check(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code != Okay)
            throw new SolverException($"SCIP refused {call.Split('(')[0]} with code {code}.");
    }

    [LibraryImport(Library)]
    public static partial int SCIPmajorVersion();

    [LibraryImport(Library)]
    public static partial int SCIPminorVersion();

    [LibraryImport(Library)]
    public static partial int SCIPtechVersion();

    [LibraryImport(Library)]
    public static partial void SCIPmessageSetErrorPrinting(nint printer, nint data);

    [LibraryImport(Library)]
    public static partial int SCIPcreate(out ScipHandle scip);

    [LibraryImport(Library)]
    public static partial int SCIPfree(ref nint scip);

    [LibraryImport(Library)]
    public static partial int SCIPincludeDefaultPlugins(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial void SCIPsetMessagehdlrQuiet(ScipHandle scip, uint quiet);

    [LibraryImport(Library)]
    public static partial int SCIPmessagehdlrCreate(
        out nint handler,
        uint isBuffered,
        nint file,
        uint quiet,
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> onWarning,
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> onDialog,
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> onInfo,
        nint onFree,
        nint data
    );

    [LibraryImport(Library)]
    public static partial nint SCIPmessagehdlrGetData(nint handler);

    [LibraryImport(Library)]
    public static partial int SCIPmessagehdlrRelease(ref nint handler);

    [LibraryImport(Library)]
    public static partial int SCIPsetMessagehdlr(ScipHandle scip, nint handler);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPincludeEventhdlrBasic(
        ScipHandle scip,
        out nint handler,
        string name,
        string description,
        delegate* unmanaged[Cdecl]<nint, nint, nint, nint, int> onEvent,
        nint data
    );

    [LibraryImport(Library)]
    public static partial int SCIPsetEventhdlrInit(
        ScipHandle scip,
        nint handler,
        delegate* unmanaged[Cdecl]<nint, nint, int> onInit
    );

    [LibraryImport(Library)]
    public static partial nint SCIPeventhdlrGetData(nint handler);

    [LibraryImport(Library)]
    public static partial int SCIPcatchEvent(nint scip, ulong events, nint handler, nint data, nint position);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetBoolParam(ScipHandle scip, string name, uint value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetRealParam(ScipHandle scip, string name, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPsetLongintParam(ScipHandle scip, string name, long value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateProbBasic(ScipHandle scip, string name);

    [LibraryImport(Library)]
    public static partial int SCIPaddOrigObjoffset(ScipHandle scip, double offset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateVarBasic(
        ScipHandle scip,
        out nint variable,
        string name,
        double lower,
        double upper,
        double cost,
        int type
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddVar(ScipHandle scip, nint variable);

    [LibraryImport(Library)]
    public static partial int SCIPreleaseVar(ScipHandle scip, ref nint variable);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateConsBasicLinear(
        ScipHandle scip,
        out nint constraint,
        string name,
        int count,
        ReadOnlySpan<nint> variables,
        ReadOnlySpan<double> values,
        double lower,
        double upper
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateConsBasicQuadraticNonlinear(
        ScipHandle scip,
        out nint constraint,
        string name,
        int linearCount,
        ReadOnlySpan<nint> variables,
        ReadOnlySpan<double> values,
        int productCount,
        ReadOnlySpan<nint> first,
        ReadOnlySpan<nint> second,
        ReadOnlySpan<double> productValues,
        double lower,
        double upper
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPcreateConsBasicSOS1(
        ScipHandle scip,
        out nint constraint,
        string name,
        int count,
        ReadOnlySpan<nint> variables,
        nint weights
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddCons(ScipHandle scip, nint constraint);

    [LibraryImport(Library)]
    public static partial int SCIPreleaseCons(ScipHandle scip, ref nint constraint);

    [LibraryImport(Library)]
    public static partial int SCIPcreateOrigSol(ScipHandle scip, out nint solution, nint heuristic);

    [LibraryImport(Library)]
    public static partial int SCIPsetSolVals(
        ScipHandle scip,
        nint solution,
        int count,
        ReadOnlySpan<nint> variables,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int SCIPaddSolFree(ScipHandle scip, ref nint solution, out uint stored);

    [LibraryImport(Library)]
    public static partial int SCIPsolve(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial int SCIPinterruptSolve(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial Status SCIPgetStatus(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNTotalNodes(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial nint SCIPgetBestSol(ScipHandle scip);

    [LibraryImport(Library)]
    public static partial int SCIPgetSolVals(
        ScipHandle scip,
        nint solution,
        int count,
        ReadOnlySpan<nint> variables,
        Span<double> values
    );

    [LibraryImport(Library)]
    public static partial double SCIPgetSolOrigObj(ScipHandle scip, nint solution);

    [LibraryImport(Library)]
    public static partial double SCIPgetDualbound(ScipHandle scip);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SCIPlpiCreate(out ScipLpHandle lp, nint messages, string name, int sense);

    [LibraryImport(Library)]
    public static partial int SCIPlpiFree(ref nint lp);

    [LibraryImport(Library)]
    public static partial double SCIPlpiInfinity(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial int SCIPlpiSetRealpar(ScipLpHandle lp, int parameter, double value);

    [LibraryImport(Library)]
    public static partial int SCIPlpiSetIntpar(ScipLpHandle lp, int parameter, int value);

    [LibraryImport(Library)]
    public static partial int SCIPlpiAddCols(
        ScipLpHandle lp,
        int count,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        nint names,
        int nonzeros,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiAddRows(
        ScipLpHandle lp,
        int count,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        nint names,
        int nonzeros,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiChgObj(
        ScipLpHandle lp,
        int count,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> costs
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiChgBounds(
        ScipLpHandle lp,
        int count,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiChgSides(
        ScipLpHandle lp,
        int count,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiChgCoef(ScipLpHandle lp, int row, int column, double value);

    [LibraryImport(Library)]
    public static partial int SCIPlpiClearState(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial int SCIPlpiSolveDual(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial int SCIPlpiGetIterations(ScipLpHandle lp, out int iterations);

    [LibraryImport(Library)]
    public static partial int SCIPlpiInterrupt(ScipLpHandle lp, uint interrupt);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiIsOptimal(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiIsPrimalInfeasible(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiIsDualInfeasible(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiIsPrimalUnbounded(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiIsTimelimExc(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiHasDualRay(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial uint SCIPlpiHasPrimalRay(ScipLpHandle lp);

    [LibraryImport(Library)]
    public static partial int SCIPlpiGetSol(
        ScipLpHandle lp,
        out double objective,
        Span<double> values,
        Span<double> duals,
        nint activities,
        nint reducedCosts
    );

    [LibraryImport(Library)]
    public static partial int SCIPlpiGetDualfarkas(ScipLpHandle lp, Span<double> ray);

    [LibraryImport(Library)]
    public static partial int SCIPlpiGetPrimalRay(ScipLpHandle lp, Span<double> ray);
}
