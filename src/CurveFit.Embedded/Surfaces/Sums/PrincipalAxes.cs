namespace CurveFit.Embedded;

/// <summary>
/// The centroid of points in space, and the axes along which they spread least, in between, and most.
/// </summary>
internal struct PrincipalAxes
{
    /// <summary>
    /// Points that stray from a line or a plane by less than this share of their coordinates lie in it.
    /// </summary>
    private const double Resolution = 1e-13;

    /// <summary>
    /// A gap between variances of this share of their sum leaves the axes 1e-13 of error in one pass.
    /// </summary>
    private const double ClearGap = 1e-3;

    /// <summary>
    /// A variance under this share of the sum has lost seven digits, and is summed again along its axis.
    /// </summary>
    private const double ResolvedShare = 1e-7;

    /// <summary>Its origin is the centroid.</summary>
    public Frame3 Frame;

    public Axes3 Axes;

    /// <summary>Along each axis, in the frame's units.</summary>
    public Point3 Variances;

    public long Count;

    /// <summary>A variance that rounding the coordinates could cause.</summary>
    public readonly double Floor => FloorOf(Variances.X + Variances.Y + Variances.Z, Frame.Origin, Frame.Scale);

    /// <returns>What is wrong with the points.</returns>
    [MethodImpl(Inline)]
    public static FitStatus Sum(scoped in Points3 points, out Frame3 frame, out ScatterSums sums) =>
        CheckedSums<Points3, Point3, ScatterSums, ScatterPass<ScatterParts.Checked>>.Take(points, out frame, out sums);

    /// <summary>The axes and variances alone, from sums that may have no points behind them.</summary>
    public static PrincipalAxes Of(in ScatterSums sums)
    {
        PrincipalAxes found = default;
        found.Axes = found.TryClosedForm(sums) ? found.Axes : Axes3.Principal(sums.Covariance, out found.Variances);
        return found;
    }

    /// <summary>From the outcome of <see cref="Sum"/>. Points that all coincide are too few.</summary>
    [MethodImpl(Kernel)]
    public static FitStatus Of(
        scoped in Points3 points,
        FitStatus status,
        in Frame3 frame,
        in ScatterSums sums,
        out PrincipalAxes found
    )
    {
        Unsafe.SkipInit(out found);
        found.Count = status == FitStatus.Ok ? (long)sums.Count.Value : points.Count;
        if (status != FitStatus.Ok || sums.Spread.Z == 0)
        {
            return status == FitStatus.Ok ? FitStatus.TooFewPoints : status;
        }

        found.Frame = new(sums.Spread.Centroid(frame), frame.Scale, frame.WeightScale);
        if (!found.TryClosedForm(sums))
        {
            found.Rotate(points, sums.Covariance);
        }
        else if (!(found.Variances.X > ResolvedShare * (found.Variances.Y + found.Variances.Z)))
        {
            double least = TurnedScatterPass.Covariance(points, found.Frame, found.Axes).M00.Value;
            found.Variances = found.Variances with { X = Math.Max(0, least) };
        }

        return FitStatus.Ok;
    }

    /// <summary>
    /// The centroid and the upright normal, if the least variance is so far below the others that no status or warning
    /// can apply. The axes within the plane are then not needed.
    /// </summary>
    [MethodImpl(Kernel)]
    public static bool TryClearPlane(in ScatterSums sums, in Frame3 frame, out Point3 centroid, out Point3 normal)
    {
        Symmetric3<Scalar> c = sums.CovarianceIn(out Triple<Scalar> mean);
        Symmetric3<Scalar> adjugate = LessLeast(c, isSmall: true, out _, out Scalar share);
        centroid = frame.Origin + 1 / frame.Scale * mean.ToPoint();

        // The dominant column has the largest component of the normal on the diagonal, where it is positive.
        normal = adjugate.DominantColumn(1.0).ToPoint().Unit();
        double trace = c.Trace.Value;
        return share.Value < Quartic<Scalar>.SmallShare
            && adjugate.Trace.Value > ClearGap * trace * trace
            && ClearGap * trace > FloorOf(trace, centroid, frame.Scale);
    }

    [MethodImpl(Inline)]
    private static double FloorOf(double variance, Point3 centroid, double scale)
    {
        double far = (Math.Abs(centroid.X) + Math.Abs(centroid.Y) + Math.Abs(centroid.Z)) * scale;
        double floor = Resolution * (Math.Sqrt(variance) + 0.01 * far);
        return floor * floor;
    }

    /// <summary>The adjugate of a covariance less its least variance: each column lies along that one's axis.</summary>
    [MethodImpl(Inline)]
    private static Symmetric3<Scalar> LessLeast(Symmetric3<Scalar> c, bool isSmall, out Scalar least, out Scalar share)
    {
        Symmetric3<Scalar> adjugate = c.Adjugate();
        Quartic<Scalar> cubic;
        (cubic.K0, cubic.K1, cubic.K2, cubic.K3, cubic.K4) = (c.Determinant(adjugate), -adjugate.Trace, c.Trace, -1, 0);
        least = cubic.SmallRoot(out share);
        least = isSmall || share.Value < Quartic<Scalar>.SmallShare ? least : cubic.RootNearZero(out _);
        (c.M00, c.M11, c.M22) = (c.M00 - least, c.M11 - least, c.M22 - least);
        return c.Adjugate();
    }

    /// <summary>The least root of the characteristic cubic gives one axis, and a 2×2 problem the other two.</summary>
    [MethodImpl(Kernel)]
    private bool TryClosedForm(in ScatterSums sums)
    {
        Symmetric3<Scalar> c = sums.Covariance, adjugate = LessLeast(c, isSmall: false, out Scalar least, out _);
        Scalar trace = c.Trace;
        if (!(adjugate.Trace.Value > ClearGap * (trace * trace).Value))
        {
            return false;
        }

        Point3 normal = adjugate.DominantColumn(1.0).ToPoint();
        Complete(normal.X, normal.Y, normal.Z, sums, least.Value);
        return true;
    }

    /// <summary>Sets the axes from a multiple of the first.</summary>
    [MethodImpl(Kernel)]
    private void Complete(double x, double y, double z, in ScatterSums sums, double least)
    {
        Symmetric3<Scalar> c = sums.Covariance;
        var about = Axes3.About(new Point3(x, y, z).Unit());
        Point3 pushed = c.Times(new(about.First.X, about.First.Y, about.First.Z)).ToPoint();
        double inPlane = c.Trace.Value - least,
            first = pushed.Dot(about.First);
        double gap = Symmetric2.MajorAxis(first, pushed.Dot(about.Second), inPlane - first, out Point2 major);
        Point3 widest = major.X * about.First + major.Y * about.Second;
        Axes = new(about.Third, widest.Cross(about.Third), widest);
        Variances = new(least, 0.5 * (inPlane - gap), 0.5 * (inPlane + gap));
    }

    /// <summary>
    /// Jacobi's method. The second round sums along the axes of the first, where a small variance is no difference of
    /// large ones.
    /// </summary>
    [MethodImpl(Rare)]
    private void Rotate(scoped in Points3 points, Symmetric3<Scalar> covariance)
    {
        var rough = Axes3.Principal(covariance, out _);
        Axes = rough.Turned(Axes3.Principal(TurnedScatterPass.Covariance(points, Frame, rough), out Point3 variances));
        Variances = new(Math.Max(0, variances.X), Math.Max(0, variances.Y), variances.Z);
    }
}
