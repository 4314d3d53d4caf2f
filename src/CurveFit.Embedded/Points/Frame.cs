global using Frame = CurveFit.Embedded.Frame<CurveFit.Embedded.Point2>;
global using Frame3 = CurveFit.Embedded.Frame<CurveFit.Embedded.Point3>;

namespace CurveFit.Embedded;

/// <summary>
/// The coordinates that sums are taken in: (point − Origin)·Scale, and weights times WeightScale. The origin lies among
/// the data. The scales are powers of two, so they round nothing, and are 1 unless sums would leave the safe range.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Frame<TPoint>(TPoint Origin, double Scale, double WeightScale)
    where TPoint : unmanaged, IPoint<TPoint>
{
    private const long BitsOfOne = 0x3FF0_0000_0000_0000;

    [MethodImpl(Inline)]
    public Frame(TPoint origin)
        : this(origin, 1, 1) { }

    public bool IsUnscaled
    {
        [MethodImpl(Inline)]
        get =>
            (BitConverter.DoubleToInt64Bits(Scale), BitConverter.DoubleToInt64Bits(WeightScale))
                is (BitsOfOne, BitsOfOne);
    }

    public (double Length, double Weight) Scales => (Scale, WeightScale);

    [MethodImpl(Inline)]
    public TPoint ToLocal(TPoint world) => TPoint.Offset(world, Origin, Scale);

    [MethodImpl(Inline)]
    public TPoint ToWorld(TPoint local) => TPoint.Place(local, Origin, Scale);
}
