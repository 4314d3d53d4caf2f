namespace CurveFit.Embedded;

/// <summary>
/// The three checks of a fit, for circles and lines. All but a pattern follow from the information matrix.
/// </summary>
internal readonly struct CircleChecks(Circle circle) : IDistances<Points>
{
    /// <summary>
    /// <see cref="Determination"/> in closed form: along the circle, the gradient J = (J₀, J₁, J₂) changes at the rate
    /// (−4A²J₁, J₀, 2J₁), so N is made of entries of M.
    /// </summary>
    /// <returns>The warnings, as numbers.</returns>
    [MethodImpl(Inline)]
    public static T OfLayout<T>(in Symmetric3<T> m, T a, T meanSquare, T givenVariance, bool bends)
        where T : unmanaged, ILanes<T>
    {
        T square = Determination.SquaredLength(meanSquare, givenVariance), k = a * a * 4.0;
        T mixed = m.M01 * square, along = m.M11 * square, turned = along * k;
        Symmetric3<T> rest;
        rest.M00 = T.NegMulAdd(turned, k, m.M00);
        rest.M01 = T.MulAdd(mixed, k, m.M01);
        rest.M02 = T.MulAdd(turned, 2.0, m.M02);
        rest.M11 = T.NegMulAdd(m.M00, square, m.M11);
        rest.M12 = T.NegMulAdd(mixed, 2.0, m.M12);
        rest.M22 = T.NegMulAdd(along, 4.0, m.M22);
        Symmetric3<T> minors = rest.Adjugate();
        T least = T.Min(rest.M00, minors.M22);
        return ~((bends ? T.Min(least, rest.Determinant(minors)) : least) > default(T)) & (int)FitWarnings.Undetermined;
    }

    /// <summary>With a known radius, the rival is the mirror image, which bends by 2A more.</summary>
    [MethodImpl(Rare)]
    public static double OfMirrorImage(in Symmetric3<Scalar> m, double a, double noise)
    {
        double squaredGap = 4 * a * a / new Ldl3<Scalar>(m).InversePivots.V2.Value;
        return (int)FitWarnings.Ambiguous.If(double.IsFinite(noise) && Rivalry.AreTooClose(squaredGap, noise * noise));
    }

    /// <summary>The mean normal is the centroid's offset in radii, and J₀ + 2A²J₂ = 1 gives it from M.</summary>
    [MethodImpl(Inline)]
    public static T CanPatternMislead<T>(in ErrorSums<T> sums, T a)
        where T : unmanaged, ILanes<T>
    {
        T k = a * a * 2.0, cos = T.MulAdd(k, sums.Information.M02, sums.Information.M00);
        T sin = T.MulAdd(k, sums.Information.M12, sums.Information.M01) * (a + a);
        T share = 1.0 / sums.Weight;
        return ResidualPattern.CanMislead(
            sums.Count,
            T.MulAdd(cos, cos, sin * sin) * share * share,
            sums.Squares * share * (k + k)
        );
    }

    [MethodImpl(Rare)]
    public static double OfPattern(scoped in Points points, in Circle circle) =>
        (int)FitWarnings.ResidualPattern.If(
            ResidualPattern.IsPresent<Points, Point2, CircleChecks>(points, new(circle))
        );

    public void Write(scoped in Points points, Span<double> distances) =>
        CircleFitter.Residuals(points, circle, distances);
}
