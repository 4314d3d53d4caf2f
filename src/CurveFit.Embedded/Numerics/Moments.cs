global using CircleMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.MomentSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.MomentPass
>;

namespace CurveFit.Embedded;

/// <summary>
/// Weighted sums of powers of u and v, up to the fourth. The struct holds nothing but its sums, of which the last two
/// are the total weight and the number of points.
/// </summary>
internal interface IMomentSums<TSelf, T>
    where TSelf : unmanaged, IMomentSums<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The degree in u and v of each sum but the count.</summary>
    static abstract ReadOnlySpan<byte> Degrees { get; }

    MomentOutline<T> Outline { get; }

    T Tally { get; set; }

    static abstract TSelf operator +(in TSelf a, in TSelf b);

    /// <summary>Adds a weighted point, but does not count it.</summary>
    void Add(T u, T v, T w);

    /// <summary>The sums that the same points give about the point (a, b).</summary>
    TSelf About(T a, T b);
}

/// <summary>The pass that takes one kind of sums.</summary>
internal interface IMomentPass<TSums>
{
    static abstract void Sum(scoped in Points points, in Frame frame, out TSums sums);
}

/// <summary>Σw, Σwu, Σwv, Σwz and Σwz², with z = u² + v²: enough to judge a frame.</summary>
[method: MethodImpl(Inline)]
internal readonly struct MomentOutline<T>(T w, T u, T v, T z, T zz)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Centring cancels digits unless the centroid's share of the mean z is below this.</summary>
    private const double MaxCentroidShare = 0.9;

    public readonly T W = w, U = u, V = v, Z = z, ZZ = zz;

    /// <summary>Where the sums are finite, in the safe range, and taken near enough to the centroid.</summary>
    public T IsSafe
    {
        [MethodImpl(Inline)]
        get =>
            (W > Frame.MinWeight)
            & (W < Frame.MaxWeight)
            & (Z > W * Frame.MinSquare)
            & (ZZ < Z * Frame.MaxSquare)
            & (T.MulAdd(U, U, V * V) < W * Z * MaxCentroidShare);
    }
}

/// <summary>All that an algebraic fit knows about a set of points: their sums, and the frame of those sums.</summary>
internal partial struct Moments<TSums, TPass>
    where TSums : unmanaged, IMomentSums<TSums, Scalar>
    where TPass : struct, IMomentPass<TSums>
{
    public Frame Frame;
    public TSums Sums;

    public long Count
    {
        [MethodImpl(Inline)]
        get => double.ConvertToIntegerNative<long>(Sums.Tally.Value);
    }

    public double Weight
    {
        [MethodImpl(Inline)]
        get => Sums.Outline.W.Value;
    }

    /// <summary>Σwz, which is zero if all points coincide.</summary>
    public double Scatter
    {
        [MethodImpl(Inline)]
        get => Sums.Outline.Z.Value;
    }

    /// <summary>The centroid in the world's coordinates.</summary>
    public Point2 Centroid => Frame.ToWorld(Sums.Outline.U.Value / Weight, Sums.Outline.V.Value / Weight);

    /// <summary>The rms distance from the frame's origin, in the world's units.</summary>
    public double Reach => Math.Sqrt(Scatter / Weight) / Frame.Scale;

    /// <summary>Whether a solver can trust these sums.</summary>
    public bool IsSafe
    {
        [MethodImpl(Inline)]
        get => Sums.Outline.IsSafe.Any();
    }

    /// <summary>
    /// The sums about the middle point, with no check. NaN, infinity, a bad weight or a wild scale all leave a mark in
    /// them, so one test of the sums stands for a test of every point. There must be a point.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Quick(scoped in Points points, out Moments<TSums, TPass> moments)
    {
        moments.Frame = new(points.Middle());
        TPass.Sum(points, moments.Frame, out moments.Sums);
    }

    /// <summary>
    /// Safe sums, or the reason why there are none. Points that all coincide are a success, with no scatter.
    /// </summary>
    [MethodImpl(Inline)]
    public static FitStatus Of(scoped in Points points, out Moments<TSums, TPass> moments)
    {
        if (points.Count > 0)
        {
            Quick(points, out moments);
            if (moments.IsSafe)
            {
                return FitStatus.Ok;
            }
        }

        return Careful(points, out moments);
    }

    /// <summary>
    /// Checks each point, sums in a frame that cannot overflow, and if need be again about the centroid.
    /// </summary>
    [MethodImpl(Rare)]
    private static FitStatus Careful(scoped in Points points, out Moments<TSums, TPass> moments)
    {
        moments = default;
        FitStatus status = PointSurvey.FindFrame(points, out moments.Frame);
        if (status != FitStatus.Ok)
        {
            return status;
        }

        TPass.Sum(points, moments.Frame, out moments.Sums);
        if (!moments.IsSafe && moments.Scatter > 0)
        {
            moments.Frame = new(moments.Centroid, Frame.ScaleFor(moments.Reach), moments.Frame.WeightScale);
            TPass.Sum(points, moments.Frame, out moments.Sums);
            return moments.IsSafe ? FitStatus.Ok : FitStatus.OutOfRange;
        }

        return FitStatus.Ok;
    }
}
