namespace CurveFit.Embedded.Native;

// Where the runtime is linked, no export may itself hold a stack buffer, or a local with a fixed array: its frame would
// be guarded by the stack cookie, which changes as the first call starts the runtime. Such locals belong in a method
// that is not inlined.
internal static unsafe class LibraryExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_warm_up")]
    public static int WarmUp() => TouchCommonFits();

    /// <summary>A test holds this to the version of the packages.</summary>
    [UnmanagedCallersOnly(EntryPoint = "curvefit_version")]
    public static byte* Version() => Address("1.1.0"u8);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_status_text")]
    public static byte* StatusText(int status) => Address(Status.Text(status));

    [UnmanagedCallersOnly(EntryPoint = "curvefit_heap_counters")]
    public static int HeapCounters(long* allocatedBytes, long* collections)
    {
        Arguments arguments = default;
        if (arguments.Pointer(allocatedBytes) && arguments.Pointer(collections))
        {
#if WITH_RUNTIME
            (*allocatedBytes, *collections) = (GC.GetAllocatedBytesForCurrentThread(), GC.CollectionCount(0));
#else
            // There is no heap.
            (*allocatedBytes, *collections) = (0, 0);
#endif
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_coverage_factor")]
    public static double CoverageFactor(double degreesOfFreedom) => Student.ForNinetyFive(degreesOfFreedom);

    [UnmanagedCallersOnly(EntryPoint = "curvefit_workspace_size")]
    public static nuint WorkspaceSize(nuint count) => Arguments.WorkspaceBytes(count);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int TouchCommonFits()
    {
        const int Sets = 8;
        ReadOnlySpan<double> x = [1, 2, 5, 7, 9, 3, 6, 8, 4];
        ReadOnlySpan<double> y = [7, 6, 8, 7, 5, 7, 2, 4, 3];
        ReadOnlySpan<int> starts = [0, 0, 0, 0, 0, 0, 0, 0, 9];
        var points = Points.Separate(x, y);
        var window = new CircleWindow(stackalloc double[CircleWindow.StorageLength(x.Length)]);
        CCircle* results = stackalloc CCircle[Sets];
        CircleAccumulator accumulator = default;
        window.Add(points);
        accumulator.Add(points);
        bool isWell = accumulator.Uncertainty(accumulator.Fit()).IsUsable && EllipseFitter.Fit(points).IsUsable;
        for (CircleMethod method = 0; method.IsDefined(); method++)
        {
            BatchExports.Fit(PointSets.Ragged(points, starts), method, results, null);
            isWell &=
                window.Fit(method).IsUsable
                && CircleFitter.Uncertainty(points, CircleFitter.Fit(points, method)).IsUsable;
        }

        return isWell ? Status.Ok : Status.InvalidState;
    }

    /// <summary>A literal lies in the library's image, and never moves.</summary>
    private static byte* Address(ReadOnlySpan<byte> literal) =>
        (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(literal));
}
