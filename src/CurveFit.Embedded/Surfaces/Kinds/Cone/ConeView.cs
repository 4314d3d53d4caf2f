namespace CurveFit.Embedded;

/// <summary>
/// The cone along a direction. With h the height along it, a cone is ‖p‖² = b·p + γh² + constant, and the regression
/// for b, which places the axis, needs only moments. Heights and distances from that axis then lie on a straight line.
/// </summary>
internal struct ConeView : IAxisView<ConeView>
{
    /// <summary>The line is drawn through a sample of this size: five times the number of parameters.</summary>
    private const int MostPoints = 30;

    /// <summary>Added to a variance, as a share of the total, for points that lie in a plane or on two rings.</summary>
    private const double Ridge = 1e-12;

    /// <summary>Each quadratic term's regression on p, and then the covariance of what that leaves of them.</summary>
    private PerParameter<Point3> slopes;
    private SmallMatrix rest;
    private Sample sample;
    private int count;

    public static void Of(scoped in Points3 points, in QuadricMoments central, out ConeView view)
    {
        view = new() { rest = new(6) };
        SmallMatrix terms = central.Sums.TermCovariance(), linear = new(terms.Corner);
        double ridge = Ridge * terms.Corner.Trace.Value;
        (linear[0, 0], linear[1, 1], linear[2, 2]) = (linear[0, 0] + ridge, linear[1, 1] + ridge, linear[2, 2] + ridge);
        Ldl factors = default;
        factors.TryFactor(linear);
        for (int i = 0; i < 6; i++)
        {
            view.slopes[i] = terms.Point(3 + i);
            factors.Solve(Lanes.AsDoubles(ref view.slopes[i]));
            for (int j = 0; j < 6; j++)
            {
                view.rest[i, j] =
                    terms[3 + i, 3 + j] * (i == j ? 1 + Ridge : 1) - view.slopes[i].Dot(terms.Point(3 + j));
            }
        }

        foreach (int index in Selection.Of<Points3, Point3>(points, stackalloc int[MostPoints]))
        {
            view.sample[view.count++] = central.Frame.ToLocal(points.At(index));
        }
    }

    public T Cost<T>(in Triple<T> axis)
        where T : unmanaged, ILanes<T>
    {
        Outline(axis, out _, out _, out Triple<T> spread);
        T half = (spread.V0 - spread.V2) * 0.5;
        return T.Abs((spread.V0 + spread.V2) * 0.5 - T.Sqrt(T.MulAdd(half, half, spread.V1 * spread.V1)));
    }

    public Surface Along(Point3 axis)
    {
        Outline(
            new Triple<Scalar>(axis.X, axis.Y, axis.Z),
            out Triple<Scalar> center,
            out Triple<Scalar> mean,
            out Triple<Scalar> spread
        );
        Symmetric2.MajorAxis(spread.V0.Value, spread.V1.Value, spread.V2.Value, out Point2 slant);

        // The origin goes on the side of the centroid, or on any side if that lies on the axis.
        (Point3 foot, double radius) = (center.ToPoint(), mean.V1.Value);
        Point3 outwards = (1e-6 * radius * Axes3.About(axis).First - foot).Across(axis).Unit();
        var axes = Axes3.Of(slant.X * axis + slant.Y * outwards, slant.X * outwards - slant.Y * axis);
        return new(ConeSurface.Kind, foot + mean.V0.Value * axis + radius * outwards, axes, slant.X / radius)
        {
            Taper = slant.Y / radius,
        };
    }

    /// <summary>
    /// Gives a point of the axis; the means of h and of the radius ρ; and their covariance hh, hρ, ρρ.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Outline<T>(in Triple<T> w, out Triple<T> center, out Triple<T> mean, out Triple<T> spread)
        where T : unmanaged, ILanes<T>
    {
        Span<T> square =
            [w.V0 * w.V0, w.V0 * w.V1 * 2.0, w.V0 * w.V2 * 2.0, w.V1 * w.V1, w.V1 * w.V2 * 2.0, w.V2 * w.V2];
        T withNorm = default, variance = default;
        Triple<T> slope = new(default, default, default);
        for (int i = 0; i < square.Length; i++)
        {
            withNorm = T.MulAdd(square[i], rest[i, 0] + rest[i, 3] + rest[i, 5], withNorm);
            slope.AddTimes(square[i], new(slopes[i].X, slopes[i].Y, slopes[i].Z));
            for (int j = 0; j < square.Length; j++)
            {
                variance = T.MulAdd(square[i] * square[j], rest[i, j], variance);
            }
        }

        Point3 ofNorm = 0.5 * (slopes[0] + slopes[3] + slopes[5]);
        center = new(ofNorm.X, ofNorm.Y, ofNorm.Z);
        center.AddTimes(withNorm / variance * -0.5, slope);
        center.AddTimes(-center.Dot(w), w);
        (mean, spread) = (default, default);
        foreach (Point3 point in sample[..count])
        {
            Triple<T> offset = new(point.X - center.V0, point.Y - center.V1, point.Z - center.V2);
            T height = offset.Dot(w), squared = T.Abs(T.NegMulAdd(height, height, offset.Dot(offset))),
                radius = T.Sqrt(squared);
            mean.AddTimes(1.0 / count, new(height, radius, default));
            spread.AddTimes(1.0 / count, new(height * height, height * radius, squared));
        }

        spread.AddTimes(-1.0, new(mean.V0 * mean.V0, mean.V0 * mean.V1, mean.V1 * mean.V1));
    }

    [InlineArray(MostPoints)]
    private struct Sample
    {
        private Point3 first;
    }
}
