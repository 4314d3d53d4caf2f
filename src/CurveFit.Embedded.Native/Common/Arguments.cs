[module: SkipLocalsInit]

namespace CurveFit.Embedded.Native;

/// <summary>
/// Checks and converts the arguments of one call, and remembers the first fault. Whatever would make the library throw
/// is caught here first, because an exception allocates. After a fault the conversions give empty values.
/// </summary>
internal unsafe struct Arguments
{
    /// <summary>The workspace for more would not fit in a span.</summary>
    private const int MaxPoints = 200_000_000;

    public int Fault { get; private set; }

    public readonly bool AreValid => Fault == Status.Ok;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUsable(void* pointer, int alignment = sizeof(double)) =>
        pointer != null && ((nuint)pointer & (nuint)(alignment - 1)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Check(bool condition, int fault = Status.InvalidArgument)
    {
        if (!condition && AreValid)
        {
            Fault = fault;
        }

        return AreValid;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pointer(void* pointer, int alignment = sizeof(double)) =>
        IsUsable(pointer, alignment)
            ? AreValid
            : Check(false, pointer == null ? Status.NullPointer : Status.Misaligned);

    /// <summary>The same for what holds no double, and so on a 32-bit host is aligned only as a pointer is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PointerToWords(void* pointer) => Pointer(pointer, sizeof(nint));

    /// <summary>Whether a pointer that may be null is there, and good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Optional(void* pointer) => pointer != null && Pointer(pointer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Array<T>(T* values, nuint count)
        where T : unmanaged =>
        Check(count <= int.MaxValue) && count != 0 && Pointer(values, Math.Min(sizeof(T), sizeof(double)))
            ? new(values, (int)count)
            : default;

    public Span<double> Array(double* values, int count) => Array(values, (nuint)count);

    /// <summary>An array that may be null.</summary>
    public Span<T> Column<T>(T* values, int count)
        where T : unmanaged => values == null ? default : Array(values, (nuint)count);

    public bool Reserved(int* fields, int count) => Check(!new ReadOnlySpan<int>(fields, count).ContainsAnyExcept(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CircleMethod CircleMethod(int method)
    {
        Check(((CircleMethod)method).IsDefined());
        return (CircleMethod)method;
    }

    /// <summary>A method that may carry a cap on its iterations, as CURVEFIT_CAPPED writes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CircleMethod CircleMethod(int method, out int cap)
    {
        cap = method >> 16;
        Check(cap >= 0);
        return CircleMethod(method & 0xFFFF);
    }

    public EllipseMethod EllipseMethod(int method)
    {
        int index = CEllipse.Methods.IndexOf(method);
        Check(index >= 0);
        return (EllipseMethod)index;
    }

    /// <summary>A positive value, or zero for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Positive(double value) =>
        Check(value == 0 || Require.IsPositive(value)) && value != 0 ? value : null;

    /// <summary>As much of the workspace as is needed.</summary>
    public Span<double> Workspace(void* workspace, nuint size, int count)
    {
        nuint needed = WorkspaceBytes((nuint)count);
        return Check(needed != 0) && Pointer(workspace) && Check(size >= needed, Status.TooSmall)
            ? new(workspace, (int)(needed / sizeof(double)))
            : default;
    }

    /// <summary>Not inlined, so that the view is built in place: a copy would wait for all its stores.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Points Points(CPoints* points)
    {
        if (!PointerToWords(points))
        {
            return default;
        }

        return View(points, points->Y, 1);
    }

    /// <summary>Once the rest is checked, z need only be there and aligned.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Points3 Points3(CPoints* points)
    {
        if (!PointerToWords(points))
        {
            return default;
        }

        Points xy = View(points, points->Y, 1);
        return xy.Count > 0 && Pointer(points->Z, points->ElementSize) ? new(xy, ref *(byte*)points->Z) : default;
    }

    public PointSets HitByHit(CPoints* hits, nuint sets) =>
        PointerToWords(hits)
        && Check(sets <= int.MaxValue && sets <= (nuint)nint.MaxValue / sizeof(double))
        && sets != 0
        && View(hits, hits->Y, sets) is var first
        && AreValid
            ? PointSets.UncheckedHitByHit(first, (int)sets, hits->ElementSize)
            : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PointSets Ragged(Points points, ReadOnlySpan<int> starts) =>
        Check(PointSets.AreOrdered(starts, points.Count)) ? PointSets.UncheckedRagged(points, starts) : default;

    /// <summary>Ragged sets or, without starts, sets that are stored hit by hit.</summary>
    public PointSets Sets(CPoints* points, int* starts, nuint sets) =>
        starts == null ? HitByHit(points, sets) : Ragged(Points(points), Starts(starts, sets));

    public ReadOnlySpan<int> Starts(int* starts, nuint sets) =>
        Check(sets < int.MaxValue) && sets != 0 ? Array(starts, sets + 1) : default;

    /// <summary>
    /// A view in which each record has this many adjacent values: one for a set, and more for a row of hits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Points View(CPoints* points, void* second, nuint columns)
    {
        int size = points->ElementSize;
        nuint row = columns * (nuint)size;
        nuint stride = points->Stride == 0 ? row : points->Stride;
        if (
            !(
                Check(size != 0 && points->Count <= int.MaxValue && stride >= row)
                && Check(stride <= uint.MaxValue && (nint)stride > 0)
                && Check((points->Reserved[0] | points->Reserved[1] | points->Reserved[2]) == 0)
            )
            || points->Count == 0
            || !(
                Pointer(points->X, size)
                && Pointer(second, size)
                && Check((stride & (nuint)(size - 1)) == 0, Status.Misaligned)
            )
        )
        {
            return default;
        }

        // The types of curvefit.h are numbered as the library's formats are.
        Optional(points->Weights);
        PointFormat format =
            (PointFormat)points->Type
            | Embedded.Points.LayoutOf(ref *(byte*)points->X, ref *(byte*)second, (nint)stride, size);
        return new(
            ref *(byte*)points->X,
            ref *(byte*)second,
            (nint)stride,
            (int)points->Count,
            format,
            ref *points->Weights,
            points->Weights == null ? 0 : (nint)columns * sizeof(double)
        );
    }

    public static bool AreApart(Span<double> a, Span<double> b, Span<double> c = default) =>
        !a.Overlaps(b) && !a.Overlaps(c) && !b.Overlaps(c);

    /// <summary>The bytes of so many doubles, or zero if a 32-bit host could not address them.</summary>
    public static nuint Bytes(int doubles) =>
        doubles <= nint.MaxValue / sizeof(double) ? (nuint)doubles * sizeof(double) : 0;

    public static nuint WorkspaceBytes(nuint count) =>
        count > MaxPoints
            ? 0
            : Bytes(
                Math.Max(
                    Math.Max(1, RobustFitter.Circle3WorkspaceLength((int)count)),
                    Roundness.WorkspaceLength((int)count)
                )
            );
}
