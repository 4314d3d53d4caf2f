namespace CurveFit.Embedded;

/// <summary>What the error bars of a circle need from its points, each of which is projected onto it.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ErrorSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A pivot under this share of its diagonal entry has lost over four digits to the choice of origin.
    /// </summary>
    private const double MinPivotShare = 1e-4;

    /// <summary>
    /// Σ w·g·gᵀ, with g the gradient of the distance in (shift, turn, bend). Its inverse is the KCR bound.
    /// </summary>
    public Symmetric3<T> Information;

    /// <summary>Σ w·d², Σ w, the number of points that have weight, and the largest |d|.</summary>
    public T Squares, Weight, Count, Largest;

    /// <summary>The longest squared chords from the anchor to a point, one way round and the other.</summary>
    public T Ahead, Behind;

    [MethodImpl(Inline)]
    public static void Of<TCursor>(ref TCursor points, in AnchoredCircle<T> circle, out ErrorSums<T> sums)
        where TCursor : IPointCursor<T>, allows ref struct
    {
        sums.Information.M00 = sums.Information.M01 = sums.Information.M02 = default;
        sums.Information.M11 = sums.Information.M12 = sums.Information.M22 = default;
        sums.Squares = sums.Weight = sums.Count = sums.Largest = sums.Ahead = sums.Behind = default;
        T u, v, w;
        while (!TCursor.IsWeighted && points.NextFull(out u, out v, out _))
        {
            sums.AddPlain(circle, u, v);
        }

        sums.Count = sums.Weight;
        while (TCursor.IsWeighted ? points.Next(out u, out v, out w) : points.NextMasked(out u, out v, out w))
        {
            circle.ToLocal(u, v, out T s, out T h);
            Triple<T> gradient = circle.Project(s, h, out T distance);
            T isIncluded = w > default(T);
            sums.Add(w, gradient, distance & isIncluded, gradient.V2.TimesSignOf(s) & isIncluded);
            sums.Count += isIncluded & 1.0;
        }
    }

    [MethodImpl(Inline)]
    public readonly void CopyTo(out ErrorSums<T> other)
    {
        Information.CopyTo(out other.Information);
        (other.Squares, other.Weight, other.Count) = (Squares, Weight, Count);
        (other.Largest, other.Ahead, other.Behind) = (Largest, Ahead, Behind);
    }

    /// <summary>
    /// Completes the error bars of a circle whose sums were taken about one of the points, with no scale. The circle
    /// and its origin are there already.
    /// </summary>
    /// <returns>Where the sums can be trusted. Bad data and a poor origin both leave a mark in them.</returns>
    [MethodImpl(Kernel)]
    public readonly T Complete(CircleModel model, double sigma, ref CircleErrors<T> errors)
    {
        bool bends = model == CircleModel.Free;
        Factor(Information, bends, ref errors);
        errors.Residuals = new(Squares, Weight, Count - (bends ? 3 : 2), Largest, sigma);
        (errors.Noise, errors.Unit, errors.Arc) = (errors.Residuals.Sigma, 1.0, double.NaN);
        Triple<T> inverse = errors.Information.InversePivots;
        T lost = T.Max(T.Abs(inverse.V1 * Information.M11), T.Abs(inverse.V2 * Information.M22));
        return Scales.AreSafe(Weight, default, Information.M11, Information.M22)
            & (lost < 1 / MinPivotShare)
            & (Squares < Weight * Scales.MaxSquare);
    }

    /// <summary>The warnings that the layout of the points gives, as numbers. A sigma of zero is not given.</summary>
    [MethodImpl(Kernel)]
    public readonly T Doubts(T a, double sigma, bool bends)
    {
        T share = 1.0 / Weight;
        return CircleChecks.OfLayout(Information, a, Squares * share, Count * share * (sigma * sigma), bends);
    }

    /// <summary>Sets the information. A radius that was not fitted is known without limit.</summary>
    [MethodImpl(Inline)]
    public static void Factor(in Symmetric3<T> information, bool bends, ref CircleErrors<T> errors)
    {
        information.CopyTo(out Symmetric3<T> m);
        errors.Bends = bends ? Lanes.All<T>() : default;
        errors.Doubts = default;
        if (!bends)
        {
            (m.M02, m.M12, m.M22) = (default, default, double.PositiveInfinity);
        }

        errors.Information = new(m);
    }

    /// <summary>
    /// The arc that the points cover, if a point lies at the anchor and the widest gap is plainly opposite; else NaN.
    /// </summary>
    [MethodImpl(Kernel)]
    public readonly T Arc(T a)
    {
        // A·chord is the sine of half the angle from the anchor: α on the longer side, and β on the other. No gap on
        // either side is wider than 2α, and the one opposite is 2π − 2α − 2β.
        T first = a * a * T.Max(Ahead, Behind), second = a * a * T.Min(Ahead, Behind);
        T tanFirst = T.Sqrt(first / (1.0 - first)), tanSecond = T.Sqrt(second / (1.0 - second));
        T half = Trigonometry.Atan2(tanFirst + tanSecond, T.NegMulAdd(tanFirst, tanSecond, 1.0));
        T isOppositeWidest = tanSecond * T.MulAdd(tanFirst, tanFirst, -1.0) < tanFirst + tanFirst;
        return (half + half) | ~(isOppositeWidest & (first < 0.999));
    }

    /// <summary>A whole vector of points without weights needs no mask, and its weights fold away.</summary>
    [MethodImpl(Inline)]
    private void AddPlain(in AnchoredCircle<T> circle, T u, T v)
    {
        circle.ToLocal(u, v, out T s, out T h);
        Triple<T> gradient = circle.Project(s, h, out T distance);
        Add(1.0, gradient, distance, gradient.V2.TimesSignOf(s));
    }

    [MethodImpl(Inline)]
    private void Add(T w, in Triple<T> gradient, T distance, T chord)
    {
        Information.AddOuter(w, gradient.V0, gradient.V1, gradient.V2);
        Squares = T.MulAdd(w * distance, distance, Squares);
        Largest = T.Max(Largest, T.Abs(distance));
        Ahead = T.Max(Ahead, chord);
        Behind = T.Max(Behind, -chord);
        Weight += w;
    }
}
