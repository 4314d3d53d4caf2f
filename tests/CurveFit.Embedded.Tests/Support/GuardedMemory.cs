using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Tests;

/// <summary>Memory between two pages that fault when touched. On Windows the pages are not protected.</summary>
internal sealed unsafe partial class GuardedMemory : IDisposable
{
    private const int NoAccess = 0, ReadWrite = 3;
    private static readonly nuint Page = (nuint)Environment.SystemPageSize;
    private readonly byte* start = (byte*)NativeMemory.AlignedAlloc(3 * Page, Page);

    public GuardedMemory() => Protect(NoAccess);

    /// <summary>A copy of the values that touches the guard page after it, or the one before it.</summary>
    public Span<T> Place<T>(scoped ReadOnlySpan<T> values, bool atEnd)
        where T : unmanaged
    {
        var span = new Span<T>(atEnd ? (T*)(start + 2 * Page) - values.Length : start + Page, values.Length);
        values.CopyTo(span);
        return span;
    }

    public void Dispose()
    {
        Protect(ReadWrite);
        NativeMemory.AlignedFree(start);
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int SetAccess(void* address, nuint length, int access);

    private void Protect(int access) =>
        Assert.True(
            OperatingSystem.IsWindows()
                || (SetAccess(start, Page, access) | SetAccess(start + 2 * Page, Page, access)) == 0
        );
}
