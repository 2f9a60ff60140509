using System.Runtime.InteropServices;

namespace ResearchKit;

/// <summary>
/// The part of gurobi_c.h (Gurobi 11 to 13) that the library calls, bound to one loaded file. Every entry point is
/// looked up before any but the version's is called. The runtime marshals the strings and pins the arrays.
/// </summary>
internal sealed unsafe class GurobiLibrary
{
    public const string Supported = "Gurobi 11 to 13";
    public const double Infinity = 1e100;
    public const double Undefined = 1e101;
    public const int DataNotAvailable = 10005;
    public const int SizeLimitExceeded = 10010;
    public const int NumericError = 10014;

    public readonly delegate* unmanaged<nint, int> GRBstartenv;
    public readonly delegate* unmanaged<nint, void> GRBfreeenv;
    public readonly delegate* unmanaged<nint, nint> GRBgeterrormsg;
    public readonly delegate* unmanaged<nint, string, int*, int> GRBgetintparam;
    public readonly delegate* unmanaged<nint, string, int, int> GRBsetintparam;
    public readonly delegate* unmanaged<nint, string, double, int> GRBsetdblparam;
    public readonly delegate* unmanaged<nint, string, string, int> GRBsetstrparam;
    public readonly delegate* unmanaged<nint, nint*, string, int, nint, nint, nint, nint, nint, int> GRBnewmodel;
    public readonly delegate* unmanaged<nint, int> GRBfreemodel;
    public readonly delegate* unmanaged<nint, nint> GRBgetenv;
    public readonly delegate* unmanaged<
        nint,
        int,
        int,
        int[],
        int[],
        double[],
        double[],
        double[],
        double[],
        byte[],
        nint,
        int> GRBaddvars;
    public readonly delegate* unmanaged<
        nint,
        int,
        int,
        int[],
        int[],
        double[],
        byte[],
        double[],
        nint,
        int> GRBaddconstrs;
    public readonly delegate* unmanaged<
        nint,
        int,
        int[],
        double[],
        int,
        int[],
        int[],
        double[],
        byte,
        double,
        nint,
        int> GRBaddqconstr;
    public readonly delegate* unmanaged<nint, int, int, int[], int[], int[], double[], int> GRBaddsos;
    public readonly delegate* unmanaged<nint, int, int*, int*, double*, int> GRBchgcoeffs;
    public readonly delegate* unmanaged<nint, int> GRBupdatemodel;
    public readonly delegate* unmanaged<nint, int, int> GRBreset;
    public readonly delegate* unmanaged<nint, int> GRBoptimize;
    public readonly delegate* unmanaged<nint, void> GRBterminate;
    public readonly delegate* unmanaged<nint, void*, nint, int> GRBsetcallbackfunc;
    public readonly delegate* unmanaged<nint, int, int, void*, int> GRBcbget;
    public readonly delegate* unmanaged<nint, string, int*, int> GRBgetintattr;
    public readonly delegate* unmanaged<nint, string, double*, int> GRBgetdblattr;
    public readonly delegate* unmanaged<nint, string, double, int> GRBsetdblattr;
    public readonly delegate* unmanaged<nint, string, int, int, int*, int> GRBgetintattrarray;
    public readonly delegate* unmanaged<nint, string, int, int, double*, int> GRBgetdblattrarray;
    public readonly delegate* unmanaged<nint, string, int, int[], double[], int> GRBsetdblattrlist;
    public readonly delegate* unmanaged<nint, string, int, byte, int> GRBsetcharattrelement;

    private static readonly Dictionary<nint, GurobiLibrary> Loaded = [];

    private readonly nint handle;
    private readonly void* emptyEnvironment;

    private GurobiLibrary(string file, nint handle)
    {
        File = file;
        this.handle = handle;
        Version = ReadVersion();
        if (Version.Major is < 11 or > 13)
            throw new DllNotFoundException($"{file} is Gurobi {Version}, but ResearchKit needs {Supported}.");

        emptyEnvironment = Export(Version.Major == 11 ? "GRBemptyenv" : "GRBemptyenvinternal");
        GRBstartenv = (delegate* unmanaged<nint, int>)Export(nameof(GRBstartenv));
        GRBfreeenv = (delegate* unmanaged<nint, void>)Export(nameof(GRBfreeenv));
        GRBgeterrormsg = (delegate* unmanaged<nint, nint>)Export(nameof(GRBgeterrormsg));
        GRBgetintparam = (delegate* unmanaged<nint, string, int*, int>)Export(nameof(GRBgetintparam));
        GRBsetintparam = (delegate* unmanaged<nint, string, int, int>)Export(nameof(GRBsetintparam));
        GRBsetdblparam = (delegate* unmanaged<nint, string, double, int>)Export(nameof(GRBsetdblparam));
        GRBsetstrparam = (delegate* unmanaged<nint, string, string, int>)Export(nameof(GRBsetstrparam));
        GRBnewmodel = (delegate* unmanaged<nint, nint*, string, int, nint, nint, nint, nint, nint, int>)Export(
            nameof(GRBnewmodel)
        );
        GRBfreemodel = (delegate* unmanaged<nint, int>)Export(nameof(GRBfreemodel));
        GRBgetenv = (delegate* unmanaged<nint, nint>)Export(nameof(GRBgetenv));
        GRBaddvars = (delegate* unmanaged<
            nint,
            int,
            int,
            int[],
            int[],
            double[],
            double[],
            double[],
            double[],
            byte[],
            nint,
            int>)Export(nameof(GRBaddvars));
        GRBaddconstrs = (delegate* unmanaged<
            nint,
            int,
            int,
            int[],
            int[],
            double[],
            byte[],
            double[],
            nint,
            int>)Export(nameof(GRBaddconstrs));
        GRBaddqconstr = (delegate* unmanaged<
            nint,
            int,
            int[],
            double[],
            int,
            int[],
            int[],
            double[],
            byte,
            double,
            nint,
            int>)Export(nameof(GRBaddqconstr));
        GRBaddsos = (delegate* unmanaged<nint, int, int, int[], int[], int[], double[], int>)Export(nameof(GRBaddsos));
        GRBchgcoeffs = (delegate* unmanaged<nint, int, int*, int*, double*, int>)Export(nameof(GRBchgcoeffs));
        GRBupdatemodel = (delegate* unmanaged<nint, int>)Export(nameof(GRBupdatemodel));
        GRBreset = (delegate* unmanaged<nint, int, int>)Export(nameof(GRBreset));
        GRBoptimize = (delegate* unmanaged<nint, int>)Export(nameof(GRBoptimize));
        GRBterminate = (delegate* unmanaged<nint, void>)Export(nameof(GRBterminate));
        GRBsetcallbackfunc = (delegate* unmanaged<nint, void*, nint, int>)Export(nameof(GRBsetcallbackfunc));
        GRBcbget = (delegate* unmanaged<nint, int, int, void*, int>)Export(nameof(GRBcbget));
        GRBgetintattr = (delegate* unmanaged<nint, string, int*, int>)Export(nameof(GRBgetintattr));
        GRBgetdblattr = (delegate* unmanaged<nint, string, double*, int>)Export(nameof(GRBgetdblattr));
        GRBsetdblattr = (delegate* unmanaged<nint, string, double, int>)Export(nameof(GRBsetdblattr));
        GRBgetintattrarray = (delegate* unmanaged<nint, string, int, int, int*, int>)Export(nameof(GRBgetintattrarray));
        GRBgetdblattrarray = (delegate* unmanaged<nint, string, int, int, double*, int>)Export(
            nameof(GRBgetdblattrarray)
        );
        GRBsetdblattrlist = (delegate* unmanaged<nint, string, int, int[], double[], int>)Export(
            nameof(GRBsetdblattrlist)
        );
        GRBsetcharattrelement = (delegate* unmanaged<nint, string, int, byte, int>)Export(
            nameof(GRBsetcharattrelement)
        );
        Environments = new GurobiEnvironments(this);
    }

    public string File { get; }

    public Version Version { get; }

    public GurobiEnvironments Environments { get; }

    /// <summary>
    /// Loads a file for the life of the process. Every path to it gives the same library, and so shares its licences.
    /// </summary>
    /// <exception cref="DllNotFoundException">The file is not a supported Gurobi for this machine.</exception>
    public static GurobiLibrary Load(string file)
    {
        nint handle;
        try
        {
            handle = NativeLibrary.Load(file);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The system's own reason comes last, after the runtime's general advice.
            throw new DllNotFoundException(
                $"{file} does not load on {RuntimeInformation.RuntimeIdentifier}: "
                    + $"{error.Message.Trim().Split('\n')[^1]}",
                error
            );
        }

        lock (Loaded)
        {
            if (!Loaded.ContainsKey(handle))
                Loaded.Add(handle, new GurobiLibrary(file, handle));
            return Loaded[handle];
        }
    }

    /// <summary>
    /// From version 12 this is a macro, which passes the header's version to be compared with the library's.
    /// </summary>
    public int GRBemptyenv(nint* environment) =>
        Version.Major == 11
            ? ((delegate* unmanaged<nint*, int>)emptyEnvironment)(environment)
            : ((delegate* unmanaged<nint*, int, int, int, int>)emptyEnvironment)(
                environment,
                Version.Major,
                Version.Minor,
                Version.Build
            );

    /// <summary>Gurobi's own words for the last error in an environment.</summary>
    public string Explain(int code, nint environment)
    {
        var message = environment == 0 ? null : Marshal.PtrToStringUTF8(GRBgeterrormsg(environment));
        var words = message?.Trim().TrimEnd('.');
        return string.IsNullOrEmpty(words) ? $"error {code}" : $"{words} (error {code})";
    }

    private Version ReadVersion()
    {
        var version = (delegate* unmanaged<int*, int*, int*, void>)Export("GRBversion");
        var parts = stackalloc int[3];
        version(parts, parts + 1, parts + 2);
        return new Version(parts[0], parts[1], parts[2]);
    }

    private void* Export(string name) =>
        NativeLibrary.TryGetExport(handle, name, out var address)
            ? (void*)address
            : throw new DllNotFoundException($"{File} is not the C library of {Supported}: it lacks {name}.");
}
