using System.Runtime.Intrinsics;

namespace CurveFit.Embedded;

// Grows moments by a point or by other moments. Nothing is ever subtracted. The frame follows the data, so the sums
// stay safe whatever the scale, and however far the points drift.
internal partial struct Moments<TSums, TPass>
{
    /// <summary>
    /// The fourth root of the mean z², in the world's units. Lower moments stand in where that has underflowed.
    /// </summary>
    private double Size
    {
        get
        {
            MomentOutline<Scalar> s = Sums.Outline;
            double Root(Scalar sum) => Math.Sqrt(Math.Abs(sum.Value)) / Math.Sqrt(s.W.Value);
            double offset = (Math.Abs(s.U.Value) + Math.Abs(s.V.Value)) / s.W.Value;
            return Math.Max(Math.Max(Math.Sqrt(Root(s.ZZ)), Root(s.Z)), offset) / Frame.Scale;
        }
    }

    /// <summary>Adds a valid point that has weight.</summary>
    [MethodImpl(Kernel)]
    public void Add(double x, double y, double weight)
    {
        Point2 local = Frame.ToLocal(new(x, y));
        double w = weight * Frame.WeightScale;
        if (Weight > 0 && w <= Weight && Reaches(Scatter, local))
        {
            Sums.Add(local.X, local.Y, w);
            Sums.Tally += 1;
            KeepSafe();
        }
        else
        {
            AddOutsider(x, y, weight);
        }
    }

    /// <summary>
    /// Adds a point without checking the frame afterwards. A light point cannot shift the centroid far, so the caller
    /// need call <see cref="KeepSafe"/> only after every few, and before using the sums.
    /// </summary>
    [MethodImpl(Inline)]
    public void AddLightly(double x, double y, double weight)
    {
        Point2 local = Frame.ToLocal(new(x, y));
        double w = weight * Frame.WeightScale;
        if (2 * w < Weight && Reaches(Scatter, local))
        {
            Sums.Add(local.X, local.Y, w);
            Sums.Tally += 1;
        }
        else
        {
            Add(x, y, weight);
        }
    }

    /// <summary>Adds other moments, whatever their frame.</summary>
    [MethodImpl(Kernel)]
    public void Add(ref Moments<TSums, TPass> other)
    {
        if (other.Weight == 0)
        {
            return;
        }

        if (Weight == 0)
        {
            this = other;
        }
        else if (
            Frame.Scale == other.Frame.Scale
            && Frame.WeightScale == other.Frame.WeightScale
            && Reaches(Scatter + other.Scatter, Frame.ToLocal(other.Frame.Origin))
        )
        {
            AddAtSameScale(ref other);
        }
        else
        {
            AddAtOtherScale(other);
        }
    }

    [MethodImpl(Inline)]
    public void KeepSafe()
    {
        if (!IsSafe && Weight > 0)
        {
            Settle();
        }
    }

    /// <summary>Multiplies every weight.</summary>
    [MethodImpl(Inline)]
    public void Reweigh(double factor)
    {
        Scalar count = Sums.Tally;
        Span<double> sums = Lanes.AsDoubles(ref Sums);
        for (int i = 0; i < sums.Length; i += 2)
        {
            (Vector128.LoadUnsafe(ref sums[i]) * factor).StoreUnsafe(ref sums[i]);
        }

        Sums.Tally = count;
    }

    /// <summary>Changes to another frame.</summary>
    public void MoveTo(in Frame frame)
    {
        Rescale(frame.Scale, frame.WeightScale);
        Point2 shift = Frame.ToLocal(frame.Origin);
        Sums = Sums.About(shift.X, shift.Y);
        Frame = frame;
    }

    /// <summary>
    /// Whether a frame whose sums have this scatter can take in a point there without overflow or underflow.
    /// </summary>
    [MethodImpl(Inline)]
    private static bool Reaches(double scatter, Point2 local)
    {
        double z = local.X * local.X + local.Y * local.Y;
        return z < Frame.MaxSquare && (scatter > 0 || z > Frame.MinSquare);
    }

    [MethodImpl(Kernel)]
    private void AddOutsider(double x, double y, double weight)
    {
        var single = new Moments<TSums, TPass> { Frame = new(new(x, y), 1, Frame.ScaleFor(weight)) };
        single.Sums.Add(0, 0, weight * single.Frame.WeightScale);
        single.Sums.Tally = 1;
        Add(ref single);
    }

    /// <summary>The heavier part keeps its origin, so the sum is never far off centre.</summary>
    [MethodImpl(Kernel)]
    private void AddAtSameScale(ref Moments<TSums, TPass> other)
    {
        bool isHeavier = Weight >= other.Weight;
        ref Moments<TSums, TPass> heavy = ref isHeavier ? ref this : ref other;
        ref Moments<TSums, TPass> light = ref isHeavier ? ref other : ref this;
        Point2 shift = light.Frame.ToLocal(heavy.Frame.Origin);
        Sums = heavy.Sums + light.Sums.About(shift.X, shift.Y);
        Frame = heavy.Frame;
        KeepSafe();
    }

    [MethodImpl(Rare)]
    private void AddAtOtherScale(Moments<TSums, TPass> other)
    {
        Point2 from = Frame.Origin;
        Point2 to = other.Frame.Origin;
        double size = Math.Max(Math.Max(Size, other.Size), Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y)));
        double scale = Frame.ScaleFor(size);
        double weightScale = Math.Min(Frame.WeightScale, other.Frame.WeightScale);
        Rescale(scale, weightScale);
        other.Rescale(scale, weightScale);
        AddAtSameScale(ref other);
    }

    /// <summary>Moves the origin to the centroid and, if that is not enough, picks new scales.</summary>
    [MethodImpl(Rare)]
    private void Settle()
    {
        MoveTo(Frame with { Origin = Centroid });
        if (!IsSafe)
        {
            double weightScale = Math.Clamp(
                Frame.WeightScale * Frame.ScaleFor(Weight),
                1 / Frame.MaxScale,
                Frame.MaxScale
            );
            Rescale(Size > 0 ? Frame.UnitScaleFor(Size) : 1, weightScale);
        }
    }

    private void Rescale(double scale, double weightScale)
    {
        // Exponents, not ratios: the fourth power of a ratio could overflow where no sum does.
        int length = Math.ILogB(scale) - Math.ILogB(Frame.Scale);
        int weight = Math.ILogB(weightScale) - Math.ILogB(Frame.WeightScale);
        Span<double> sums = Lanes.AsDoubles(ref Sums);
        for (int i = 0; (length | weight) != 0 && i < TSums.Degrees.Length; i++)
        {
            sums[i] = Math.ScaleB(sums[i], TSums.Degrees[i] * length + weight);
        }

        Frame = new(Frame.Origin, scale, weightScale);
    }
}
