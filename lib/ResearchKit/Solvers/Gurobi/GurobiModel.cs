using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace ResearchKit;

/// <summary>
/// Owns one Gurobi model, and checks each call on it. The caller has entered its environment. Edits are lazy: they
/// count from the next update or solve.
/// </summary>
internal sealed unsafe class GurobiModel : SafeHandleZeroOrMinusOneIsInvalid
{
    private const int SosType1 = 1;

    private readonly GurobiLibrary library;
    private readonly Dictionary<string, double> realParameters = [];

    // The model's own copy of the environment. Parameters set on the original no longer reach it.
    private readonly nint settings;

    public GurobiModel(GurobiEnvironment environment)
        : base(ownsHandle: true)
    {
        Environment = environment;
        library = environment.Library;
        SetHandle(environment.NewModel());
        settings = library.GRBgetenv(handle);
    }

    public GurobiEnvironment Environment { get; }

    public int IntegerParameter(string name)
    {
        int value;
        Check(library.GRBgetintparam(settings, name, &value));
        return value;
    }

    public void SetIntegerParameter(string name, int value) => Check(library.GRBsetintparam(settings, name, value));

    /// <summary>Returns whether the value differs from the last one set.</summary>
    public bool SetRealParameter(string name, double value)
    {
        if (realParameters.TryGetValue(name, out var last) && last == value)
            return false;
        Check(library.GRBsetdblparam(settings, name, Clamp(value)));
        realParameters[name] = value;
        return true;
    }

    public void AddColumns(
        PackedVectors entries,
        double[] costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        byte[] types
    ) =>
        Check(
            library.GRBaddvars(
                handle,
                costs.Length,
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values,
                costs,
                Clamp(lower),
                Clamp(upper),
                types,
                0
            )
        );

    public void AddRows(PackedVectors entries, byte[] senses, double[] sides) =>
        Check(
            library.GRBaddconstrs(
                handle,
                senses.Length,
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values,
                senses,
                Clamp(sides),
                0
            )
        );

    public void AddQuadraticRow(
        int[] columns,
        double[] values,
        int[] first,
        int[] second,
        double[] products,
        byte sense,
        double side
    ) =>
        Check(
            library.GRBaddqconstr(
                handle,
                columns.Length,
                columns,
                values,
                products.Length,
                first,
                second,
                products,
                sense,
                side,
                0
            )
        );

    /// <summary>The weights only order the members, and must differ.</summary>
    public void AddSos1(int[] columns)
    {
        double[] weights = [.. columns.Select((_, i) => i + 1.0)];
        Check(library.GRBaddsos(handle, 1, columns.Length, [SosType1], [0], columns, weights));
    }

    public void SetCoefficient(int row, int column, double value) =>
        Check(library.GRBchgcoeffs(handle, 1, &row, &column, &value));

    public void SetSense(int row, byte sense) => Check(library.GRBsetcharattrelement(handle, "Sense", row, sense));

    public void Set(string attribute, double value) => Check(library.GRBsetdblattr(handle, attribute, value));

    public void Set(string attribute, int[] indices, double[] values)
    {
        if (indices.Length > 0)
            Check(library.GRBsetdblattrlist(handle, attribute, indices.Length, indices, Clamp(values)));
    }

    public void Update() => Check(library.GRBupdatemodel(handle));

    /// <summary>Discards the solution, the basis and the tree, but neither an edit nor a start.</summary>
    public void Reset()
    {
        Update();
        Check(library.GRBreset(handle, 0));
    }

    public GurobiStatus Optimize(Deadline deadline, CallbackRelay? relay = null)
    {
        SetRealParameter("TimeLimit", deadline.SecondsLeft);
        int code;
        using (new Interrupter(() => library.GRBterminate(handle), deadline.Token))
            code = relay is null ? library.GRBoptimize(handle) : OptimizeListening(relay);
        relay?.Finish();
        if (code == GurobiLibrary.NumericError)
            return GurobiStatus.Numeric;
        if (code == GurobiLibrary.SizeLimitExceeded)
            throw new SolverException(
                $"Gurobi's licence does not allow a program this large: {library.Explain(code, settings)}. "
                    + "Use a full licence, or choose Solver.Highs."
            )
            {
                IsFinal = true,
            };
        Check(code, nameof(library.GRBoptimize));
        return (GurobiStatus)Integer("Status");
    }

    public int Integer(string attribute)
    {
        int value;
        Check(library.GRBgetintattr(handle, attribute, &value));
        return value;
    }

    /// <summary>Null if the last solve does not provide it, as with the arrays.</summary>
    public double? Real(string attribute)
    {
        double value;
        return IsAvailable(library.GRBgetdblattr(handle, attribute, &value)) ? value : null;
    }

    public int[]? Integers(string attribute, int count)
    {
        var values = new int[count];
        fixed (int* first = values)
        {
            var isAvailable = count == 0 || IsAvailable(library.GRBgetintattrarray(handle, attribute, 0, count, first));
            return isAvailable ? values : null;
        }
    }

    public double[]? Reals(string attribute, int count)
    {
        var values = new double[count];
        fixed (double* first = values)
        {
            var isAvailable = count == 0 || IsAvailable(library.GRBgetdblattrarray(handle, attribute, 0, count, first));
            return isAvailable ? values : null;
        }
    }

    protected override bool ReleaseHandle()
    {
        Environment.Discard(handle);
        return true;
    }

    private static double Clamp(double value) =>
        double.IsInfinity(value) ? Math.CopySign(GurobiLibrary.Infinity, value) : value;

    private static double[] Clamp(ReadOnlySpan<double> values) => Array.ConvertAll(values.ToArray(), Clamp);

    private int OptimizeListening(CallbackRelay relay)
    {
        if (relay.WantsLog)
        {
            // Gurobi sends messages only while its output is on, which must reach neither the console nor a file.
            SetIntegerParameter("LogToConsole", 0);
            Check(library.GRBsetstrparam(settings, "LogFile", ""));
            SetIntegerParameter("OutputFlag", 1);
        }

        var code = new GurobiCallbacks(library, relay).Optimize(handle);
        if (relay.WantsLog)
            SetIntegerParameter("OutputFlag", 0);
        return code;
    }

    private bool IsAvailable(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code == GurobiLibrary.DataNotAvailable)
            return false;
        Check(code, call);
        return true;
    }

    private void Check(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code != 0)
            throw new SolverException(
                $"Gurobi refused {call.Split('(')[0].Split('.')[^1]}: {library.Explain(code, settings)}."
            );
    }
}
