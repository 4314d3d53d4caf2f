using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Planted;

internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_warm_up")]
    public static int WarmUp() => 0;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_read")]
    public static int Read(int* values, int count, int index) => new Span<int>(values, count)[index];

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fill_large_frame")]
    public static int FillLargeFrame() => LargeFrame();

#if NEEDS_RUNTIME
    [UnmanagedCallersOnly(EntryPoint = "curvefit_allocate")]
    public static int Allocate(int count) => NewArray(count).Length;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_read_static")]
    public static long ReadStatic() => Lazy.Started;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_call_helper")]
    public static int CallHelper() => GC.CollectionCount(0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double[] NewArray(int count) => new double[count];

    private static class Lazy
    {
        public static readonly long Started = Environment.TickCount64;
    }
#endif

    /// <summary>
    /// It writes only to the far end of its frame, which lies beyond a guard page unless a probe stops it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private static int LargeFrame()
    {
        Unsafe.SkipInit(out Buffer buffer);
        return Touch(ref buffer[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Touch(ref int first) => first = 7;

    [InlineArray(16 * 1024)]
    private struct Buffer
    {
        private int first;
    }
}
