namespace CurveFit.Embedded;

/// <summary>
/// The coordinates that sums are taken in: u = (x − Origin.X)·Scale, v likewise, and weights times WeightScale. The
/// origin lies among the data. The scales are powers of two, so they round nothing, and are 1 unless sums would leave
/// the safe range.
/// </summary>
internal readonly record struct Frame(Point2 Origin, double Scale, double WeightScale)
{
    /// <summary>The safe mean squared distance, 2^±100: solvers form its sixth power.</summary>
    public const double MinSquare = 7.888609052210118e-31, MaxSquare = 1.2676506002282294e30;

    /// <summary>The safe total weight.</summary>
    public const double MinWeight = MinSquare, MaxWeight = MaxSquare;

    /// <summary>2^1022: no scale lies further from 1.</summary>
    public const double MaxScale = 4.49423283715579e307;

    private const long BitsOfOne = 0x3FF0_0000_0000_0000;

    [MethodImpl(Inline)]
    public Frame(Point2 origin)
        : this(origin, 1, 1) { }

    public bool IsUnscaled
    {
        [MethodImpl(Inline)]
        get =>
            (BitConverter.DoubleToInt64Bits(Scale), BitConverter.DoubleToInt64Bits(WeightScale))
                is (BitsOfOne, BitsOfOne);
    }

    /// <summary>The power of two that brings a size near 1, or 1 for a size that is safe already.</summary>
    public static double ScaleFor(double size) => size is 0 or (>= 1e-9 and <= 1e9) ? 1 : UnitScaleFor(size);

    /// <summary>The power of two that brings a positive size into [1, 2).</summary>
    public static double UnitScaleFor(double size) => Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1022, 1022));

    [MethodImpl(Inline)]
    public Point2 ToLocal(Point2 world) => new((world.X - Origin.X) * Scale, (world.Y - Origin.Y) * Scale);

    public Point2 ToWorld(double u, double v) => new(Origin.X + u / Scale, Origin.Y + v / Scale);
}
