using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TorchSharp;

namespace ResearchKit.Learning;

/// <summary>Loads TorchSharp's native libraries. Everything in this library that needs them calls it first.</summary>
public static class TorchRuntime
{
    private static readonly Lock Gate = new();
    private static readonly Lazy<bool> Started = new(Start);
    private static bool isBound;

    /// <summary>
    /// Loads Torch; a second call does nothing. Call it before using TorchSharp directly outside a notebook. Torch gets
    /// one thread unless <c>OMP_NUM_THREADS</c> is set: small networks gain nothing from more, and sums keep their
    /// order.
    /// </summary>
    /// <exception cref="DllNotFoundException">Torch does not load on this machine.</exception>
    public static void Load() => _ = Started.Value;

    /// <summary>
    /// Loads the native libraries when, and only if, some code first touches TorchSharp. The set-up cell calls it.
    /// </summary>
    public static void LoadOnDemand() =>
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
        {
            if (loaded.LoadedAssembly.GetName().Name == "TorchSharp")
                Bind(loaded.LoadedAssembly);
        };

    /// <summary>Loads Torch and returns the device called <c>cpu</c>, <c>cuda</c> or <c>cuda:N</c>.</summary>
    /// <exception cref="ArgumentException">There is no such device in this build or on this machine.</exception>
    internal static torch.Device Device(string name)
    {
        Load();
        if (name == "cpu")
            return torch.CPU;
        var index = 0;
        if (
            name != "cuda"
            && !(
                name?.StartsWith("cuda:", StringComparison.Ordinal) == true
                && int.TryParse(name[5..], out index)
                && index >= 0
            )
        )
            throw new ArgumentException($"The device '{name}' is not known. Use cpu, cuda or cuda:N.");
        return index < CudaDeviceCount
            ? new torch.Device(DeviceType.CUDA, index)
            : throw new ArgumentException(
                $"The device '{name}' is not available: Torch sees {CudaDeviceCount} CUDA devices. "
                    + "Use cpu, or build with -p:Cuda=true on a machine with a GPU."
            );
    }

    /// <summary>The version and the devices, for <c>doctor</c>.</summary>
    internal static string Describe()
    {
        Load();
        return $"TorchSharp {typeof(torch).Assembly.GetName().Version?.ToString(3)}, "
            + (CudaDeviceCount == 0 ? "cpu only (-p:Cuda=true builds for CUDA)" : $"cpu and {CudaDeviceCount} cuda");
    }

    private static int CudaDeviceCount => torch.cuda.is_available() ? torch.cuda.device_count() : 0;

    private static bool Start()
    {
        Bind(typeof(torch).Assembly);
        Configure();
        return true;
    }

    // Kept apart so that nothing of Torch is initialised before its libraries are bound.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Configure()
    {
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OMP_NUM_THREADS")))
            torch.set_num_threads(1);
    }

    private static void Bind(Assembly torchSharp)
    {
        lock (Gate)
        {
            if (isBound)
                return;
            var handle = TorchLibraries.Load(torchSharp);
            NativeLibrary.SetDllImportResolver(torchSharp, (name, _, _) => name == "LibTorchSharp" ? handle : 0);
            isBound = true;
        }
    }
}
