namespace CurveFit.Embedded.Native;

// Where the runtime is linked, no export may itself hold a stack buffer, or a local with a fixed array: its frame would
// be guarded by the stack cookie, which changes as the first call starts the runtime. Such locals belong in a method
// that is not inlined.
internal static unsafe class LibraryExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_warm_up")]
    public static int WarmUp() => Warming.TouchCommonFits();

    /// <summary>A test holds this to the version of the packages.</summary>
    [UnmanagedCallersOnly(EntryPoint = "curvefit_version")]
    public static byte* Version() => Address("1.2.0"u8);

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

    /// <summary>A literal lies in the library's image, and never moves.</summary>
    private static byte* Address(ReadOnlySpan<byte> literal) =>
        (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(literal));
}
