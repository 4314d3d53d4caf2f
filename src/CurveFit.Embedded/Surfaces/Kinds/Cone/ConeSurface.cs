namespace CurveFit.Embedded;

/// <summary>
/// A cone that holds the x axis, with its normal along z. At the origin its radius is r and its half angle ψ. It is
/// held as the curvature k = cos ψ / r across the x axis and the taper t = sin ψ / r, whose reciprocal is the distance
/// from the apex. In these it is smooth through a cylinder, t = 0, and through a plane, k = 0. Its steps are the
/// cylinder's, and then the taper.
/// </summary>
internal readonly struct ConeSurface : ISurface
{
    public const SurfaceKind Kind = SurfaceKind.Cone;

    /// <summary>Several cones pass through six points, so a sample has one more to choose between them.</summary>
    public static SurfaceTraits Traits =>
        new(Kind, 6, Figure.Direction | Figure.Radius | Figure.Angle)
        {
            SampleSize = 7,
            TakesStartAxis = true,
        };

    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options) =>
        AxialFit<ConeView>.Fit(points, Kind, options);

    public static SurfaceFit Through(scoped in Points3 sample) => Fit(sample, new() { MaxIterations = 20 });

    /// <summary>
    /// With w = 1 + tx + kz, m² = k² + t² and q² = w² + m²y², the distance is d = z + ks, where s = y² / (q + w) =
    /// (q − w) / m². The unit normal n is (−kts, ky, q − k²s) / q, and a turn about ω changes d by ω·(n × p).
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        (double k, double t) = (surface.Curvature, surface.Taper);
        T w = T.MulAdd(x, t, T.MulAdd(z, k, 1.0)), squaredM = k * k + t * t, isNear = w > default(T);
        T q = T.Sqrt(T.Max(T.MulAdd(y * y, squaredM, w * w), 1e-30)), inverse = 1.0 / q;
        T s = T.Select(isNear, y * y, q - w) / T.Select(isNear, q + w, squaredM), share = s * inverse * k;
        T d = T.MulAdd(s, k, z), along = T.MulAdd(s, t, x);
        Triple<T> n = new(share * -t, y * inverse * k, T.NegMulAdd(share, k, 1.0));
        (term.G3, term.G5) = (T.NegMulAdd(share, d, s), -share * along);

        // Where the foot would lie beyond the apex, at x = −1/t, the apex is the nearest point.
        T isBeyond = T.MulAdd(along, t, 1.0) < default(T);
        if (isBeyond.Any())
        {
            Triple<T> offset = new(x + 1 / t, y, z);
            d = T.Select(isBeyond, T.Sqrt(offset.Dot(offset)).TimesSignOf(d), d);
            offset *= 1.0 / d;
            n = Triple<T>.Select(isBeyond, offset, n);
            (term.G3, term.G5) = (~isBeyond & term.G3, T.Select(isBeyond, n.V0 * (-1 / (t * t)), term.G5));
        }

        (term.Residual, term.G0) = (d, -n.V2);
        (term.G1, term.G2, term.G4) = (n.V1 * z - n.V2 * y, n.V2 * x - n.V0 * z, n.V0 * y - n.V1 * x);
    }

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) =>
        CylinderSurface.Moved(surface, step) with { Taper = surface.Taper + step[5] };

    /// <summary>It also points the x axis away from the apex. The origin stays short of that.</summary>
    public static Surface LevelWith(in Surface surface, Point3 point)
    {
        double sign = Math.CopySign(1, surface.Taper);
        Surface cone = surface with
        {
            Axes = Axes3.Of(sign * surface.Axes.First, surface.Axes.Third),
            Taper = sign * surface.Taper,
        };
        Point3 axis = Axis(cone);
        double slide = cone.Axes.Into(point - cone.Origin).Dot(axis) / axis.X, growth = 1 + slide * cone.Taper;
        return growth is > 0 and <= double.MaxValue
            ? cone with
            {
                Origin = cone.Origin + slide * cone.Axes.First,
                Curvature = cone.Curvature / growth,
                Taper = cone.Taper / growth,
            }
            : cone;
    }

    [MethodImpl(Rare)]
    public static SurfaceFigures Figures(in Surface surface)
    {
        (Point3 axis, double radius) = (Axis(surface), surface.Radii.Least);
        return new(
            double.IsInfinity(radius) ? Point3.Infinite : surface.Origin - radius * surface.Axes.OutOf(Outwards(axis))
        )
        {
            Normal = surface.Axes.Third,
            Direction = surface.Axes.OutOf(axis),
            Radius = radius,
            Angle = 2 * Math.Atan2(-axis.Z, axis.X),
        };
    }

    /// <summary>The point on the axis keeps its height along it, and the radius is the one at that height.</summary>
    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step)
    {
        var motion = new Motion(step, step[4]);
        Point3 axis = Axis(surface), outwards = Outwards(axis);
        (double r, double cos, double sin) = (surface.Radii.Least, axis.X, -axis.Z);
        double growth = -r * r * (cos * step[3] + sin * step[5]), opening = r * (cos * step[5] - sin * step[3]);
        Point3 center = motion.Shift - growth * outwards - r * (motion.Turn.Cross(outwards) + opening * axis);
        return new(
            surface.Axes.OutOf(center.Across(axis)),
            surface.Axes.OutOf(motion.Turn.Cross(axis) - opening * outwards),
            growth - center.Dot(axis) * sin / cos,
            2 * opening
        );
    }

    /// <summary>The apex, which is infinitely far for a cylinder and for a plane.</summary>
    public static Point3 Apex(in Surface cone) =>
        cone.Taper == 0 ? Point3.Infinite : cone.Origin - 1 / cone.Taper * cone.Axes.First;

    /// <summary>
    /// The standard errors of apex = centre − direction·radius·cot(angle/2), from the figures' covariance.
    /// </summary>
    public static Point3 ApexError(in Surface cone, ReadOnlySpan<double> covariance)
    {
        SurfaceFigures figures = Figures(cone);
        double cot = cone.Curvature / cone.Taper;
        Span<double> errors = stackalloc double[3], slopes = stackalloc double[SurfaceUncertainty.Figures];
        for (int i = 0; i < errors.Length; i++)
        {
            double along = Lanes.AsDoubles(ref figures.Direction)[i], variance = 0;
            slopes.Clear();
            (slopes[i], slopes[3 + i]) = (1, -figures.Radius * cot);
            (slopes[6], slopes[7]) = (-along * cot, along * figures.Radius * (1 + cot * cot) / 2);
            for (int k = 0; k < covariance.Length; k++)
            {
                variance += slopes[k / slopes.Length] * covariance[k] * slopes[k % slopes.Length];
            }

            errors[i] = double.IsNaN(variance) ? double.PositiveInfinity : Math.Sqrt(Math.Max(0, variance));
        }

        return new(errors[0], errors[1], errors[2]);
    }

    /// <summary>The unit vector (cos ψ, 0, −sin ψ) along the axis, in the cone's own axes.</summary>
    private static Point3 Axis(in Surface cone) =>
        cone.Curvature == 0 ? new(0, 0, -1) : new Point3(cone.Curvature, 0, -cone.Taper) * cone.Radii.Least;

    private static Point3 Outwards(Point3 axis) => new(-axis.Z, 0, axis.X);
}
