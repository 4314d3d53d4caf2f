namespace CurveFit.Embedded;

/// <summary>The error bars of a circle in each lane. Each covariance is worked out when it is asked for.</summary>
internal struct CircleErrors<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>In the frame, as the information is.</summary>
    public AnchoredCircle<T> Circle;

    public Ldl3<T> Information;

    /// <summary>The origin of the frame in the world, and that of the fitted circle in the frame.</summary>
    public T FrameX,
        FrameY,
        OriginU,
        OriginV;

    /// <summary>Sigma in the frame's units, and the length of one such unit.</summary>
    public T Noise,
        Unit;

    /// <summary>Where the radius was fitted.</summary>
    public T Bends;

    /// <summary>In the world's units.</summary>
    public ResidualFigures<T> Residuals;

    /// <summary>NaN if it is not known.</summary>
    public T Arc;

    /// <summary>The <see cref="FitWarnings"/> that the figures here cannot show, as numbers.</summary>
    public T Doubts;

    /// <summary>What a failed fit has.</summary>
    public static CircleErrors<T> Unknown =>
        new()
        {
            Noise = double.NaN,
            Arc = double.NaN,
            Residuals = new() { Largest = double.NaN },
        };

    /// <summary>The bend is the last coordinate, so its variance is the last inverse pivot.</summary>
    public readonly T CurvatureVariance
    {
        [MethodImpl(Inline)]
        get
        {
            T unit = (Noise + Noise) / Unit,
                variance = Information.InversePivots.V2 * unit * unit;
            return T.Select(variance >= default(T), variance, double.PositiveInfinity);
        }
    }

    /// <summary>Where the curvature is over three standard errors from zero.</summary>
    public readonly T IsRadiusDetermined
    {
        [MethodImpl(Inline)]
        get => (Circle.A > default(T)) & (~Bends | (Circle.A > T.Sqrt(Information.InversePivots.V2) * Noise * 3.0));
    }

    /// <summary>The <see cref="FitWarnings"/> of each lane, as numbers.</summary>
    public readonly T Warnings
    {
        [MethodImpl(Inline)]
        get
        {
            T isBlob = Residuals.Rms * Circle.A > Unit * (FitWarning.BlobShare / 2);
            T isFlat = Bends & ~IsRadiusDetermined & (Noise <= double.MaxValue);
            T isRough = FitWarning.AreResidualsTooLarge(Residuals.ChiSquare, Residuals.DegreesOfFreedom);
            return (isBlob & (int)FitWarnings.Blob)
                + (isFlat & (int)FitWarnings.SizeNotDetermined)
                + (isRough & (int)FitWarnings.ResidualsAboveSigma)
                + (~isBlob & Doubts);
        }
    }

    [MethodImpl(Inline)]
    public void Place(in Frame frame, Point2 circleOrigin)
    {
        Point2 local = frame.ToLocal(circleOrigin);
        (FrameX, FrameY, OriginU, OriginV) = (frame.Origin.X, frame.Origin.Y, local.X, local.Y);
    }

    [MethodImpl(Inline)]
    public readonly void ToFrame(Point2 point, out T u, out T v) =>
        (u, v) = ((point.X - FrameX) / Unit, (point.Y - FrameY) / Unit);

    [MethodImpl(Kernel)]
    public readonly void CenterAndRadius(out ScaledCovariance<T> covariance)
    {
        T radius = 0.5 / Circle.A,
            nx = Circle.NormalX,
            ny = Circle.NormalY;
        T lever = Bends & ((radius + radius) * radius);

        // The centre moves −R·turn along the tangent, and 2R²·bend − shift along the normal.
        Information.Propagate(
            new(-nx, -radius * ny, lever * nx),
            new(-ny, radius * nx, lever * ny),
            new(default, default, -lever),
            out Symmetric3<T> matrix
        );
        matrix.CopyTo(out covariance.Matrix);
        covariance.Units.V0 = covariance.Units.V1 = covariance.Units.V2 = Noise * Unit;
    }

    /// <summary>
    /// For the reference point (u, v) of the frame. An orientation of −1 runs the curve anticlockwise.
    /// </summary>
    [MethodImpl(Kernel)]
    public readonly void CurvatureDirectionOffset(T u, T v, T orientation, out ScaledCovariance<T> covariance)
    {
        T a2 = Circle.A + Circle.A;

        // From the frame's origin, the nearest point is the anchor.
        Triple<T> direction = new(default, -1.0 / T.MulAdd(a2, Circle.Offset, 1.0), default),
            offset = new(1.0, default, default);
        T isAtOrigin = T.Abs(u) + T.Abs(v) <= default(T);
        if ((~isAtOrigin).Any())
        {
            // The normal turns by ∇P × δ∇P / Q².
            Circle.ToLocal(u, v, out T s, out T h);
            T c = T.MulAdd(a2, h, 1.0),
                inverse = -1.0 / T.MulAdd(c, c, a2 * s * (a2 * s));
            Triple<T> foot = Circle.Project(s, h, out _);
            direction = new(
                -(a2 * a2 * s) * inverse,
                T.Select(isAtOrigin, direction.V1, c * inverse),
                (s + s) * inverse
            );
            offset = new(T.Select(isAtOrigin, 1.0, foot.V0), foot.V1, ~isAtOrigin & foot.V2);
        }

        Information.Propagate(new(default, default, 2.0), direction, offset, out Symmetric3<T> matrix);
        matrix.CopyTo(out covariance.Matrix);
        covariance.Units.V0 = Noise * orientation / Unit;
        covariance.Units.V1 = Noise;
        covariance.Units.V2 = Noise * orientation * Unit;
    }

    /// <summary>The same error bars for the circle in one lane.</summary>
    public readonly void Extract(int lane, out CircleErrors<Scalar> one)
    {
        Unsafe.SkipInit(out one);
        Span<double> all = Lanes.AsDoubles(ref Unsafe.AsRef(in this)),
            fields = Lanes.AsDoubles(ref one);
        for (int field = 0; field < fields.Length; field++)
        {
            fields[field] = all[field * T.Count + lane];
        }
    }
}
