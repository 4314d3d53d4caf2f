using System.Runtime.Intrinsics.X86;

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
        if (T.Count > 1 && X86Base.IsSupported && !Avx512F.IsSupported)
        {
            ErrorStages<T>.Add(ref points, circle, ref sums);
            return;
        }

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

    /// <summary>
    /// The same from the moments, which leave each point where it is. That multiplies its gradient by 1 + 2Ad and adds
    /// d² to the bend, and gives P = d·(1 + Ad) for its distance. No single point can be seen.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Of(in MomentSums<T> m, in AnchoredCircle<T> circle, out ErrorSums<T> sums)
    {
        // Along the tangent s and the normal g, and then with h = g + offset and q = s² + h² = z + 2·offset·g +
        // offset².
        (T nx, T ny, T o, T a2) = (circle.NormalX, circle.NormalY, circle.Offset, circle.A + circle.A);
        T s = T.NegMulAdd(nx, m.V, ny * m.U), g = T.MulAdd(nx, m.U, ny * m.V);
        T sz = T.NegMulAdd(nx, m.VZ, ny * m.UZ), gz = T.MulAdd(nx, m.UZ, ny * m.VZ);
        T ug = T.MulAdd(nx, m.UU, ny * m.UV), vg = T.MulAdd(nx, m.UV, ny * m.VV);
        T sg = T.NegMulAdd(nx, vg, ny * ug), gg = T.MulAdd(nx, ug, ny * vg), ss = m.Z - gg;
        T h = T.MulAdd(o, m.W, g), sh = T.MulAdd(o, s, sg), gh = T.MulAdd(o, g, gg), hh = T.MulAdd(o, h, gh);
        T q = ss + hh, sq = T.MulAdd(o, sg + sh, sz), gq = T.MulAdd(o, gg + gh, gz), hq = T.MulAdd(o, q, gq);
        T qq = T.MulAdd(o, gq + hq, T.MulAdd(o, T.MulAdd(o, m.Z, gz + gz), m.ZZ));
        sums.Information.M00 = T.MulAdd(a2, T.MulAdd(a2, hh, h + h), m.W);
        sums.Information.M01 = T.MulAdd(a2, sh, s);
        sums.Information.M02 = T.MulAdd(a2, hq, q);
        sums.Information.M11 = ss;
        sums.Information.M12 = sq;
        sums.Information.M22 = qq;
        sums.Squares = T.MulAdd(circle.A, T.MulAdd(circle.A, qq, hq + hq), hh);
        sums.Weight = m.W;
        sums.Count = m.Count;
        sums.Largest = sums.Ahead = sums.Behind = double.NaN;
    }

    /// <summary>
    /// Where sums from the moments are within about 2% of those from the points: the rms distance is under a hundredth
    /// of the radius, its square is under 1/200 of the bend's own spread, and the cost is far above its rounding.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly T AgreeWithPoints(in CircleErrors<T> errors)
    {
        T a = errors.Circle.A;
        return (Squares * a * a < Weight * (0.01 * 0.01 / 4))
            & (Squares * Squares * errors.Information.InversePivots.V2 < Weight * (1.0 / (200 * 200)))
            & (Squares > T.MulAdd(a * a, Information.M22, Information.M11) * 1e-12);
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
    public readonly T Complete(CircleModel model, double sigma, ref CircleErrors<T> errors) =>
        CompleteInLine(model, sigma, ref errors);

    /// <summary>The same, for sums that are still in registers.</summary>
    [MethodImpl(Inline)]
    public readonly T CompleteInLine(CircleModel model, double sigma, ref CircleErrors<T> errors)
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
    public readonly T Doubts(T a, double sigma, bool bends) => DoubtsInLine(a, sigma, bends);

    [MethodImpl(Inline)]
    public readonly T DoubtsInLine(T a, double sigma, bool bends)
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
        // either side is wider than 2α, and the one opposite is 2π − 2α − 2β. That is wider if β < π − 2α.
        T first = a * a * T.Max(Ahead, Behind), second = a * a * T.Min(Ahead, Behind);
        T isKnown = ((first < 0.5) | (second < first * (1.0 - first) * 4.0)) & (first < 0.999);
        if (!isKnown.Any())
        {
            return double.NaN;
        }

        T tanFirst = T.Sqrt(first / (1.0 - first)), tanSecond = T.Sqrt(second / (1.0 - second));
        T half = Trigonometry.Atan2(tanFirst + tanSecond, T.NegMulAdd(tanFirst, tanSecond, 1.0));
        return (half + half) | ~isKnown;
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
