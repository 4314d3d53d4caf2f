using System.Runtime.Intrinsics;

namespace CurveFit.Embedded;

// Grows moments by a point or by other moments. Nothing is ever subtracted. The frame follows the data, so the sums
// stay safe whatever the scale, and however far the points drift.
internal partial struct Moments<TPoints, TPoint, TSums, TPass>
{
    /// <summary>
    /// The fourth root of the mean z², in the world's units. Lower moments stand in where that has underflowed.
    /// </summary>
    private double Size
    {
        get
        {
            Spread<TPoint> s = Sums.Spread;
            double Root(double sum) => Math.Sqrt(Math.Abs(sum)) / Math.Sqrt(s.Weight);
            double offset = TPoint.Dimensions * TPoint.MaxNorm(s.First) / s.Weight;
            return Math.Max(Math.Max(Math.Sqrt(Root(s.ZZ)), Root(s.Z)), offset) / Frame.Scale;
        }
    }

    /// <summary>Adds a valid point that has weight.</summary>
    [MethodImpl(Kernel)]
    public void Add(TPoint point, double weight)
    {
        TPoint local = Frame.ToLocal(point);
        double w = weight * Frame.WeightScale;
        if (Weight > 0 && w <= Weight && Reaches(Scatter, local))
        {
            Sums.Add(local, w);
            Sums.PointCount += 1;
            KeepSafe();
        }
        else
        {
            AddOutsider(point, weight);
        }
    }

    /// <summary>
    /// Adds a point without checking the frame afterwards. A light point cannot shift the centroid far, so the caller
    /// need call <see cref="KeepSafe"/> only after every few, and before using the sums.
    /// </summary>
    [MethodImpl(Inline)]
    public void AddLightly(TPoint point, double weight)
    {
        TPoint local = Frame.ToLocal(point);
        double w = weight * Frame.WeightScale;
        if (2 * w < Weight && Reaches(Scatter, local))
        {
            Sums.Add(local, w);
            Sums.PointCount += 1;
        }
        else
        {
            Add(point, weight);
        }
    }

    /// <summary>Adds other moments, whatever their frame.</summary>
    [MethodImpl(Kernel)]
    public void Add(ref Moments<TPoints, TPoint, TSums, TPass> other)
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
        double count = Sums.PointCount;
        Span<double> sums = Lanes.AsDoubles(ref Sums);
        for (int i = 0; i < sums.Length; i += 2)
        {
            (Vector128.LoadUnsafe(ref sums[i]) * factor).StoreUnsafe(ref sums[i]);
        }

        Sums.PointCount = count;
    }

    /// <summary>Changes to another frame.</summary>
    public void MoveTo(in Frame<TPoint> frame)
    {
        Rescale(frame.Scale, frame.WeightScale);
        TPoint shift = Frame.ToLocal(frame.Origin);
        Sums = Sums.About(shift);
        Frame = frame;
    }

    /// <summary>
    /// Whether a frame whose sums have this scatter can take in a point there without overflow or underflow.
    /// </summary>
    [MethodImpl(Inline)]
    private static bool Reaches(double scatter, TPoint local)
    {
        double z = TPoint.SquaredLength(local);
        return z < Scales.MaxSquare && (z > Scales.MinSquare || scatter > 0);
    }

    [MethodImpl(Kernel)]
    private void AddOutsider(TPoint point, double weight)
    {
        var single = new Moments<TPoints, TPoint, TSums, TPass> { Frame = new(point, 1, Scales.For(weight)) };
        single.Sums.Add(default, weight * single.Frame.WeightScale);
        single.Sums.PointCount = 1;
        Add(ref single);
    }

    /// <summary>The heavier part keeps its origin, so the sum is never far off centre.</summary>
    [MethodImpl(Kernel)]
    private void AddAtSameScale(ref Moments<TPoints, TPoint, TSums, TPass> other)
    {
        bool isHeavier = Weight >= other.Weight;
        ref Moments<TPoints, TPoint, TSums, TPass> heavy = ref isHeavier ? ref this : ref other;
        ref Moments<TPoints, TPoint, TSums, TPass> light = ref isHeavier ? ref other : ref this;
        TPoint shift = light.Frame.ToLocal(heavy.Frame.Origin);
        Sums = heavy.Sums + light.Sums.About(shift);
        Frame = heavy.Frame;
        KeepSafe();
    }

    [MethodImpl(Rare)]
    private void AddAtOtherScale(Moments<TPoints, TPoint, TSums, TPass> other)
    {
        double apart = TPoint.MaxNorm(TPoint.Offset(other.Frame.Origin, Frame.Origin, 1));
        double size = Math.Max(Math.Max(Size, other.Size), apart);
        double scale = Scales.For(size);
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
                Frame.WeightScale * Scales.For(Weight),
                1 / Scales.MaxScale,
                Scales.MaxScale
            );
            Rescale(Size > 0 ? Scales.ToUnit(Size) : 1, weightScale);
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
