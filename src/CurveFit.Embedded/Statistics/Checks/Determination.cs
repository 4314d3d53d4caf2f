namespace CurveFit.Embedded;

/// <summary>
/// The first check of a fit: do the points determine the shape? The information matrix M = Σ w·J·Jᵀ, where J is the
/// gradient of a distance in the parameters, belongs at the true points. At noisy ones the noise itself looks like
/// spread, so one ring seems to fix a sphere. Noise of size ℓ adds ℓ²·N to M, with N = Σ w·∇J·∇Jᵀ. The root of the
/// least λ in M·v = λ·N·v is thus how far the points lie from a layout that determines nothing.
/// </summary>
internal static class Determination
{
    /// <summary>
    /// That length must be this many sigmas. Sigma is measured across the shape, and a sensor may be three times as
    /// noisy along it.
    /// </summary>
    public const double Margin = 4;

    /// <summary>The square of the length that is asked for, in the frame of the sums.</summary>
    /// <param name="meanSquare">That of the residuals.</param>
    /// <param name="givenVariance">The noise that the caller expects of a point of the mean weight, or zero.</param>
    [MethodImpl(Inline)]
    public static T SquaredLength<T>(T meanSquare, T givenVariance)
        where T : unmanaged, ILanes<T> => T.Max(meanSquare, givenVariance) * (Margin * Margin);

    /// <summary>That length, from residual figures in the world and the total weight in the frame.</summary>
    public static double Length(
        in ResidualSummary residuals,
        (double Length, double Weight) scales,
        double count,
        double weight
    )
    {
        double rms = residuals.Rms * scales.Length,
            given = residuals.IsSigmaEstimated ? 0 : residuals.Sigma * scales.Length;
        return Math.Sqrt(SquaredLength<Scalar>(rms * rms, given * given * scales.Weight * count / weight).Value);
    }

    /// <summary>
    /// Whether M − ℓ²·N is positive definite. The second term is what M gains when the points are moved by ±ℓ along
    /// each axis in turn, so a shape needs no further derivative.
    /// </summary>
    [MethodImpl(Rare)]
    public static bool Holds<TPoints>(scoped in TPoints points, in SmallMatrix information, double length)
        where TPoints : IFittedPoints, allows ref struct
    {
        SmallMatrix rest = information;
        for (int move = 0; move < 2 * TPoints.Dimensions; move++)
        {
            Point3 shift = default;
            Lanes.AsDoubles(ref shift)[move / 2] = move % 2 == 0 ? length : -length;
            SmallMatrix moved = points.Sum(ResidualKind.Distance, shift).Matrix;
            for (int i = 0; i < rest.Size; i++)
            {
                for (int j = 0; j < rest.Size; j++)
                {
                    rest[i, j] -= (moved[i, j] - information.At(i, j)) / 2;
                }
            }
        }

        Unsafe.SkipInit(out Ldl factors);
        return factors.TryFactor(rest);
    }

    /// <summary>
    /// Whether the error bars alone show that it holds. ∇J·v is how a step v tilts the shape, so the check fails only
    /// where the standard error of that tilt is over 1/(Margin·√n).
    /// </summary>
    /// <param name="tilt">
    /// A bound on that error, in radians, for noise of unit size on each of n points, times √n.
    /// </param>
    /// <param name="length">The length ℓ that is asked for.</param>
    public static bool IsObvious(double tilt, double length) => tilt * length < 1;
}
