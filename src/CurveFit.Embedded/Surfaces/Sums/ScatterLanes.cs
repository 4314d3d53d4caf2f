namespace CurveFit.Embedded;

/// <summary>
/// Which of the scatter sums a loop takes. They are types, since only a test of a type drops the other branch before
/// it counts against what the compiler will inline.
/// </summary>
internal static class ScatterParts
{
    public struct All;

    /// <summary>The cubes and the fourth powers.</summary>
    public struct Higher;

    /// <summary>All the others.</summary>
    public struct Lower;

    /// <summary>The lower sums, along other axes than the world's.</summary>
    public struct Turned;

    /// <summary>The lower sums, and the fourth powers that check them.</summary>
    public struct Checked;
}

/// <summary>Some of the <see cref="ScatterSums"/>, lane by lane.</summary>
internal struct ScatterLanes<T, TParts>
    where T : unmanaged, ILanes<T>
{
    private Symmetric3<T> squares;
    private Triple<T> first, cubes;
    private T fourths, weight, count;

    [MethodImpl(Inline)]
    public static void Sum<TLayout, TWeighting>(
        scoped in Points3 points,
        scoped in Frame3 frame,
        ref ScatterSums total,
        in Axes3 axes = default
    )
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        ScatterLanes<T, TParts> s;
        s.squares.M00 = s.squares.M01 = s.squares.M02 = s.squares.M11 = s.squares.M12 = s.squares.M22 = default;
        s.first.V0 = s.first.V1 = s.first.V2 = s.cubes.V0 = s.cubes.V1 = s.cubes.V2 = default;
        s.fourths = s.weight = s.count = default;
        Triple<T> p;
        T w;
        if (typeof(TLayout) == typeof(SeparateLayout<double>) && typeof(TWeighting) == typeof(Unweighted))
        {
            while (cursor.NextFull(out p, out w))
            {
                s.Add<TWeighting>(p, w, axes);
            }
        }

        while (cursor.Next(out p, out w))
        {
            s.Add<TWeighting>(p, w, axes);
        }

        if (typeof(TParts) != typeof(ScatterParts.Higher))
        {
            T.StoreTotals(s.squares.M00, s.squares.M01, s.squares.M02, s.squares.M11, ref total.Squares.M00);
            T.StoreTotals(s.squares.M12, s.squares.M22, s.first.V0, s.first.V1, ref total.Squares.M12);
            total.First.V2 = s.first.V2.Total();
            total.Weight = TWeighting.IsWeighted ? s.weight.Total() : points.Count;
            total.Count = TWeighting.IsWeighted ? s.count.Total() : points.Count;
        }

        if (typeof(TParts) == typeof(ScatterParts.All) || typeof(TParts) == typeof(ScatterParts.Higher))
        {
            T.StoreTotals(s.cubes.V0, s.cubes.V1, s.cubes.V2, s.fourths, ref total.Cubes.V0);
        }
        else if (typeof(TParts) == typeof(ScatterParts.Checked))
        {
            total.Fourths = s.fourths.Total();
        }
    }

    /// <summary>A lane that holds no point has zero coordinates, and so adds nothing even at a weight of 1.</summary>
    [MethodImpl(Inline)]
    private void Add<TWeighting>(Triple<T> p, T w, in Axes3 axes)
        where TWeighting : IWeighting
    {
        w = TWeighting.IsWeighted ? w : 1.0;
        p = typeof(TParts) == typeof(ScatterParts.Turned) ? axes.Into(p) : p;
        if (typeof(TParts) != typeof(ScatterParts.Higher))
        {
            squares.AddOuter(w, p.V0, p.V1, p.V2);
            first.AddTimes(w, p);
            if (typeof(TWeighting) == typeof(Weighted))
            {
                (weight, count) = (weight + w, count + ((w > default(T)) & 1.0));
            }
        }

        if (typeof(TParts) != typeof(ScatterParts.Lower) && typeof(TParts) != typeof(ScatterParts.Turned))
        {
            T square = p.Dot(p), heavy = w * square;
            fourths = T.MulAdd(heavy, square, fourths);
            if (typeof(TParts) != typeof(ScatterParts.Checked))
            {
                cubes.AddTimes(heavy, p);
            }
        }
    }
}
