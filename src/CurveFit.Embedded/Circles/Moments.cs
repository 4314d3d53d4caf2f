namespace CurveFit.Embedded;

/// <summary>All that an algebraic fit knows about a set of points: their sums, and the frame of those sums.</summary>
internal struct Moments
{
    public Frame Frame;
    public MomentSums<Scalar> Sums;

    public readonly long Count
    {
        [MethodImpl(Inline)]
        get => double.ConvertToIntegerNative<long>(Sums.Count.Value);
    }

    /// <summary>The centroid in the frame's coordinates.</summary>
    public readonly Point2 Mean => new((Sums.U / Sums.W).Value, (Sums.V / Sums.W).Value);

    /// <summary>Whether the solver can trust these sums.</summary>
    public readonly bool IsSafe
    {
        [MethodImpl(Inline)]
        get => CentralMoments<Scalar>.AreSafe(Sums).Any();
    }

    /// <summary>
    /// The sums about the middle point, with no check. NaN, infinity, a bad weight or a wild scale all leave a mark in
    /// them, so one test of the sums stands for a test of every point. There must be a point.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Quick(scoped in Points points, out Moments moments)
    {
        moments.Frame = new(points.Middle());
        MomentPass.Sum(points, moments.Frame, out moments.Sums);
    }

    /// <summary>Safe sums, or the reason why there are none. Points that all coincide are a success, with Z = 0.</summary>
    [MethodImpl(Inline)]
    public static FitStatus Of(scoped in Points points, out Moments moments)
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

    /// <summary>Checks each point, sums in a frame that cannot overflow, and if need be again about the centroid.</summary>
    [MethodImpl(Rare)]
    private static FitStatus Careful(scoped in Points points, out Moments moments)
    {
        moments = default;
        FitStatus status = PointSurvey.FindFrame(points, out moments.Frame);
        if (status != FitStatus.Ok)
        {
            return status;
        }

        MomentPass.Sum(points, moments.Frame, out moments.Sums);
        if (!moments.IsSafe && moments.Sums.Z.Value > 0)
        {
            Frame first = moments.Frame;
            double size = Math.Sqrt((moments.Sums.Z / moments.Sums.W).Value) / first.Scale;
            moments.Frame = new(first.ToWorld(moments.Mean.X, moments.Mean.Y), Frame.ScaleFor(size), first.WeightScale);
            MomentPass.Sum(points, moments.Frame, out moments.Sums);
            return moments.IsSafe ? FitStatus.Ok : FitStatus.OutOfRange;
        }

        return FitStatus.Ok;
    }
}
