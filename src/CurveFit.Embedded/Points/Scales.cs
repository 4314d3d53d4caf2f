namespace CurveFit.Embedded;

/// <summary>The range in which sums are safe, and the powers of two that bring data into it.</summary>
internal static class Scales
{
    /// <summary>The safe mean squared distance, 2^±100: solvers form its sixth power.</summary>
    public const double MinSquare = 7.888609052210118e-31, MaxSquare = 1.2676506002282294e30;

    /// <summary>The safe total weight.</summary>
    public const double MinWeight = MinSquare, MaxWeight = MaxSquare;

    /// <summary>2^1022: no scale lies further from 1.</summary>
    public const double MaxScale = 4.49423283715579e307;

    /// <summary>Centring cancels digits unless the centroid's share of the mean z is below this.</summary>
    private const double MaxCentroidShare = 0.9;

    /// <summary>The power of two that brings a size near 1, or 1 for a size that is safe already.</summary>
    public static double For(double size) => size is 0 or (>= 1e-9 and <= 1e9) ? 1 : ToUnit(size);

    /// <summary>The power of two that brings a positive size into [1, 2).</summary>
    public static double ToUnit(double size) => Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1022, 1022));

    /// <summary>Where sums are finite, in the safe range, and taken near enough to the centroid.</summary>
    /// <param name="w">Σw.</param>
    /// <param name="firstSquared">‖Σw·p‖².</param>
    /// <param name="z">Σwz, with z = ‖p‖².</param>
    /// <param name="zz">Σwz².</param>
    [MethodImpl(Inline)]
    public static T AreSafe<T>(T w, T firstSquared, T z, T zz)
        where T : unmanaged, ILanes<T> =>
        (w > MinWeight)
        & (w < MaxWeight)
        & (z > w * MinSquare)
        & (zz < z * MaxSquare)
        & (firstSquared < w * z * MaxCentroidShare);
}
