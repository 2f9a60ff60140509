using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>The part of highs_c_api.h (HiGHS 1.12, 32-bit HighsInt) that the library calls.</summary>
internal static unsafe partial class HighsNative
{
    public const int Error = -1;
    public const int FeasibleSolution = 2;
    public const int BasicStatus = 1;
    public const int NonbasicStatus = 4;
    public const int ContinuousColumn = 0;
    public const int IntegerColumn = 1;
    public const int LoggingCallback = 0;
    public const int SimplexInterruptCallback = 1;
    public const int MipInterruptCallback = 6;

    private const string Library = NativeLibraries.Highs;

    static HighsNative() => NativeLibraries.Register();

    public enum ModelStatus
    {
        Optimal = 7,
        Infeasible = 8,
        UnboundedOrInfeasible = 9,
        Unbounded = 10,
        TimeLimit = 13,
        SolutionLimit = 16,
        Interrupt = 17,
    }

    public static void Check(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code == Error)
            throw new SolverException($"HiGHS refused {call.Split('(')[0]}.");
    }

    [LibraryImport(Library)]
    public static partial nint Highs_version();

    [LibraryImport(Library)]
    public static partial HighsHandle Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_run(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_clearSolver(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial int Highs_zeroAllClocks(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial ModelStatus Highs_getModelStatus(HighsHandle highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(HighsHandle highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setBoolOptionValue(HighsHandle highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setIntOptionValue(HighsHandle highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(HighsHandle highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(HighsHandle highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(HighsHandle highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getInt64InfoValue(HighsHandle highs, string info, out long value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(HighsHandle highs, string info, out double value);

    [LibraryImport(Library)]
    public static partial int Highs_addCols(
        HighsHandle highs,
        int count,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int nonzeros,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_addRows(
        HighsHandle highs,
        int count,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int nonzeros,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeColsIntegralityByRange(
        HighsHandle highs,
        int first,
        int last,
        ReadOnlySpan<int> integrality
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeObjectiveOffset(HighsHandle highs, double offset);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsCostBySet(
        HighsHandle highs,
        int count,
        ReadOnlySpan<int> set,
        ReadOnlySpan<double> costs
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeColsBoundsBySet(
        HighsHandle highs,
        int count,
        ReadOnlySpan<int> set,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeRowsBoundsBySet(
        HighsHandle highs,
        int count,
        ReadOnlySpan<int> set,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeCoeff(HighsHandle highs, int row, int column, double value);

    [LibraryImport(Library)]
    public static partial int Highs_setSolution(
        HighsHandle highs,
        ReadOnlySpan<double> values,
        nint rowValues,
        nint columnDuals,
        nint rowDuals
    );

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(
        HighsHandle highs,
        Span<double> values,
        nint columnDuals,
        nint rowValues,
        Span<double> rowDuals
    );

    [LibraryImport(Library)]
    public static partial int Highs_getBasis(HighsHandle highs, Span<int> columnStatus, Span<int> rowStatus);

    [LibraryImport(Library)]
    public static partial int Highs_setBasis(
        HighsHandle highs,
        ReadOnlySpan<int> columnStatus,
        ReadOnlySpan<int> rowStatus
    );

    [LibraryImport(Library)]
    public static partial int Highs_getDualRay(HighsHandle highs, out int hasRay, Span<double> ray);

    [LibraryImport(Library)]
    public static partial int Highs_getPrimalRay(HighsHandle highs, out int hasRay, Span<double> ray);

    [LibraryImport(Library)]
    public static partial int Highs_setCallback(
        HighsHandle highs,
        delegate* unmanaged[Cdecl]<int, nint, nint, int*, nint, void> callback,
        nint userData
    );

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(HighsHandle highs, int type);

    [LibraryImport(Library)]
    public static partial int Highs_stopCallback(HighsHandle highs, int type);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void* Highs_getCallbackDataOutItem(nint output, string item);
}
