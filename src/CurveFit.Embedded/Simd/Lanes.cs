using System.Runtime.Intrinsics;

namespace CurveFit.Embedded;

/// <summary>What every lane type gets for free, and the choice between them.</summary>
internal static class Lanes
{
    /// <summary>1.5·2⁵². Adding it rounds a number to a whole one, which then stands in the low bits.</summary>
    public const double Rounder = 6755399441055744.0;

    /// <summary>Runs the work on the widest lanes that the CPU has and that its items fill.</summary>
    [MethodImpl(Inline)]
    public static void Run<TWork>(scoped ref TWork work, int items)
        where TWork : ILaneWork, allows ref struct
    {
        if (items < Width)
        {
            work.Run<Scalar>();
        }
        else if (Has512)
        {
            work.Run<Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            work.Run<Lanes256>();
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            work.Run<Lanes128>();
        }
        else
        {
            work.Run<Scalar>();
        }
    }

    /// <summary>How many doubles the widest lanes hold.</summary>
    public static int Width
    {
        [MethodImpl(Inline)]
        get =>
            Has512 ? 8
            : Vector256.IsHardwareAccelerated ? 4
            : Vector128.IsHardwareAccelerated ? 2
            : 1;
    }

#if EMULATE_512
    private static bool Has512 => true;
#else
    private static bool Has512 => Vector512.IsHardwareAccelerated;
#endif

    /// <summary>The mask with every lane set.</summary>
    [MethodImpl(Inline)]
    public static T All<T>()
        where T : unmanaged, ILanes<T> => ~default(T);

    [MethodImpl(Inline)]
    public static bool Any<T>(this T mask)
        where T : unmanaged, ILanes<T> => T.Bits(mask) != 0;

    /// <summary>
    /// Takes the new value where the mask is set. It must be set somewhere, so one lane needs no choice.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Update<T>(this ref T target, T mask, T value)
        where T : unmanaged, ILanes<T> => target = T.Count == 1 ? value : T.Select(mask, value, target);

    /// <summary>The value, negated where <paramref name="sign"/> is negative.</summary>
    [MethodImpl(Inline)]
    public static T TimesSignOf<T>(this T value, T sign)
        where T : unmanaged, ILanes<T> => value ^ (sign & -0.0);

    [MethodImpl(Inline)]
    public static double Total<T>(this T value)
        where T : unmanaged, ILanes<T> => T.Count == 1 ? T.First(value) : T.Totals(value, value).ToScalar();

    /// <summary>Writes the totals of two vectors to a field and the field after it.</summary>
    [MethodImpl(Inline)]
    public static void StoreTotals<T>(T first, T second, ref Scalar destination)
        where T : unmanaged, ILanes<T>
    {
        if (Vector128.IsHardwareAccelerated)
        {
            T.Totals(first, second).StoreUnsafe(ref Unsafe.As<Scalar, double>(ref destination));
        }
        else
        {
            destination = first.Total();
            Unsafe.Add(ref destination, 1) = second.Total();
        }
    }

    [MethodImpl(Inline)]
    public static double Largest<T>(this T value)
        where T : unmanaged, ILanes<T> => T.Largest(value);

    [MethodImpl(Inline)]
    public static double Smallest<T>(this T value)
        where T : unmanaged, ILanes<T> => -Largest(-value);

    /// <summary>log₂ of a positive value, to within 0.09: its bits, read as a number.</summary>
    [MethodImpl(Inline)]
    public static T RoughLog2<T>(T value)
        where T : unmanaged, ILanes<T> => (T.ShiftedDown(value) | 4096.0) - (4096.0 + 1023);

    /// <summary>
    /// The natural logarithm of a positive normal value, to 1e-7 and with the same bits at every width: the exponent,
    /// and a Chebyshev fit for the mantissa.
    /// </summary>
    [MethodImpl(Inline)]
    public static T QuickLog<T>(T value)
        where T : unmanaged, ILanes<T>
    {
        T power = value & double.PositiveInfinity,
            t = ((value ^ power) | 1.0) - 1.5,
            t2 = t * t,
            t4 = t2 * t2;
        T low = T.MulAdd(T.MulAdd(t, 0.098791445449, -0.22222192639), t2, T.MulAdd(t, 0.66666617554, 0.40546510811));
        T high = T.MulAdd(
            T.MulAdd(t, 0.010238179753, -0.014410552896),
            t2,
            T.MulAdd(t, 0.025969792102, -0.049398383629)
        );
        return T.MulAdd(RoughLog2(power), 0.6931471805599453, T.MulAdd(T.MulAdd(t4, -0.0060066050426, high), t4, low));
    }

    /// <summary>Writes a vector to as many adjacent doubles.</summary>
    [MethodImpl(Inline)]
    public static void Store<T>(this T value, Span<double> destination, int start)
        where T : unmanaged, ILanes<T> =>
        Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref destination.Slice(start, T.Count)[0]), value);

    /// <summary>Reads a vector from as many adjacent doubles.</summary>
    [MethodImpl(Inline)]
    public static T Load<T>(ReadOnlySpan<double> source, int start)
        where T : unmanaged, ILanes<T> => T.Load(ref Unsafe.AsRef(in source.Slice(start, T.Count)[0]));

    /// <summary>One lane of a vector that lies in memory.</summary>
    [MethodImpl(Inline)]
    public static double At<T>(in T value, int lane)
        where T : unmanaged, ILanes<T> => Unsafe.Add(ref Unsafe.As<T, double>(ref Unsafe.AsRef(in value)), lane);

    /// <summary>
    /// All but one entry of a buffer on the stack, moved up so that no vector in it straddles two cache lines.
    /// </summary>
    [MethodImpl(Inline)]
    public static unsafe Span<TEntry> Aligned<T, TEntry>(Span<TEntry> onStack)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        nint address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(onStack));
        return new((void*)((address + sizeof(T) - 1) & -sizeof(T)), onStack.Length - 1);
    }

    /// <summary>A lane type, or a struct made of lanes or doubles, as the doubles in it.</summary>
    [MethodImpl(Inline)]
    public static Span<double> AsDoubles<TLanes>(ref TLanes lanes)
        where TLanes : unmanaged =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<TLanes, double>(ref lanes), Unsafe.SizeOf<TLanes>() / sizeof(double));
}

/// <summary>Work that can be done at any vector width.</summary>
internal interface ILaneWork
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}
