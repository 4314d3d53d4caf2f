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

    [UnmanagedCallersOnly(EntryPoint = "curvefit_divide")]
    public static int Divide(int dividend, int divisor) => Integers.Quotient(dividend, divisor);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fail_gently")]
    public static int FailGently(int* value) => Fail(ref *value);

#if NEEDS_RUNTIME
    [UnmanagedCallersOnly(EntryPoint = "curvefit_call_virtual")]
    public static int CallVirtual(void* target) => HashOf(Unsafe.AsRef<object>(target));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_catch")]
    public static int Catch(int* values, int count) => FirstOrZero(new(values, count));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_divide_unchecked")]
    public static int DivideUnchecked(int dividend, int divisor) => dividend / divisor;

    /// <summary>A set that arm32.targets does not list.</summary>
    [UnmanagedCallersOnly(EntryPoint = "curvefit_ask_x86")]
    public static int AskX86() => System.Runtime.Intrinsics.X86.Aes.IsSupported ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_recurse")]
    public static int Recurse(int depth) => Fibonacci(depth);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_allocate")]
    public static int Allocate(int count) => NewArray(count).Length;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_read_static")]
    public static long ReadStatic() => Lazy.Started;

    [UnmanagedCallersOnly(EntryPoint = "curvefit_call_helper")]
    public static int CallHelper() => GC.CollectionCount(0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double[] NewArray(int count) => new double[count];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int HashOf(object target) => target.GetHashCode();

    private static int FirstOrZero(Span<int> values)
    {
        try
        {
            return values[0];
        }
        catch (IndexOutOfRangeException)
        {
            return 0;
        }
    }

    private static int Fibonacci(int n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);

    private static class Lazy
    {
        public static readonly long Started = Environment.TickCount64;
    }
#endif

    /// <summary>It has the name of a throw, and no return of its own, since it ends in a tail call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Fail(ref int value) => Touch(ref value);

    /// <summary>
    /// It writes only to the far end of its frame, which lies beyond a guard page unless a probe stops it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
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
