namespace CurveFit.Embedded;

// What becomes of the circles once all have been found.
internal ref partial struct CircleSearch
{
    /// <summary>The leftovers of an outline lie within this many thresholds of it.</summary>
    private const double EchoWidths = 2.5;

    /// <summary>
    /// The default coverage of a circle that lies largely within a better one, where texture abounds.
    /// </summary>
    private const double InnerCoverage = 0.72;

    /// <summary>With fewer points, chance alone leaves a circle that incomplete.</summary>
    private const int DenseSupport = 40;

    /// <summary>A circle with this coverage is no half of an oval.</summary>
    private const double WholeCoverage = 0.85;

    /// <summary>The fit of one circle's points, in the world and with their own weights.</summary>
    public readonly FoundCircle Describe(int index)
    {
        Ring ring = rings[index];
        Points members = Gather(index, isInWorld: true);
        CircleFit fit = CircleFitter.Fit(members);
        return new()
        {
            Fit = fit,
            Uncertainty = CircleFitter.Uncertainty(members, fit, options.Sigma),
            Coverage = Coverage.Of(members, fit.Circle.Center, members.Count),
            Threshold = ring.Threshold / frame.Scale,
        };
    }

    /// <summary>
    /// The first circle to be found took every point in its band, where others cross it too. So each point now goes to
    /// the nearest circle, and each circle is fitted to what it then has.
    /// </summary>
    private readonly void Share()
    {
        FreeAll();
        Span<double> nearest = room[(4 * x.Length)..];
        for (int round = 0; round < 2; round++)
        {
            labels.Fill(Free);
            nearest.Fill(1);
            for (int index = 0; index < found; index++)
            {
                (Point2 center, double radius, double threshold, _) = rings[index];
                foreach (int i in Neighbourhood.Of(FreePoints, center, radius - threshold, radius + threshold, listed))
                {
                    (double u, double v) = (x[i] - center.X, y[i] - center.Y);
                    double off = Math.Abs(Math.Sqrt(u * u + v * v) - radius);
                    (labels[i], nearest[i]) = off < nearest[i] ? (index, off) : (labels[i], nearest[i]);
                }
            }

            for (int index = 0; index < found; index++)
            {
                CircleFit fit = CircleFitter.Fit(Gather(index, isInWorld: false), CircleMethod.Hyper);
                bool isSound =
                    fit.IsUsable
                    && fit.Count >= LeastSupport
                    && fit.Circle.Center.DistanceTo(rings[index].Center) < rings[index].Radius / 4;
                rings[index] =
                    !isSound ? rings[index] with { Threshold = 0, Support = 0 }
                    : round == 0 ? new(fit.Circle.Center, fit.Circle.Radius, rings[index].Threshold, fit.Count)
                    : rings[index] with { Support = fit.Count };
            }
        }
    }

    private static bool AreClose(in Ring a, in Ring b) =>
        a.Center.DistanceTo(b.Center) < 0.75 * Math.Max(a.Radius, b.Radius);

    /// <summary>
    /// An oval outline can be taken for two circles, each on one of its ends. Two that are close and incomplete become
    /// one, with twice the threshold, if that one holds clearly more points than either.
    /// </summary>
    /// <returns>Whether any were joined.</returns>
    private readonly bool JoinHalves()
    {
        bool isAnyJoined = false;
        for (int first = 0; first < found; first++)
        {
            for (int second = 0; second < first; second++)
            {
                if (AreClose(rings[first], rings[second]) && IsPartial(first) && IsPartial(second))
                {
                    isAnyJoined |= TryJoin(first, second);
                }
            }
        }

        return isAnyJoined;
    }

    private readonly bool IsPartial(int index) =>
        rings[index].Support > 0
        && Gather(index, isInWorld: false) is var members
        && Coverage.Of(members, rings[index].Center, members.Count) < WholeCoverage;

    private readonly bool TryJoin(int first, int second)
    {
        Points both = Gather(first, isInWorld: false, second);
        Span<double> weights = room.Slice(3 * x.Length, both.Count);
        (double threshold, CircleFit fit) = (2 * Math.Min(rings[first].Threshold, rings[second].Threshold), default);
        weights.Fill(1);
        for (int round = 0; round < 6; round++)
        {
            // Each half has also taken in some of what lies inside the outline, so the band narrows from a wide one.
            fit = CircleFitter.Fit(both.WithWeights(weights), CircleMethod.Hyper);
            CircleFitter.Residuals(both, fit.Circle, weights);
            foreach (ref double value in weights)
            {
                value = value < 2 * threshold && value > -Math.Max(1, 2 - 0.5 * round) * threshold ? 1 : 0;
            }
        }

        double radius = fit.Circle.Radius * (1 / frame.Scale);
        bool isBetter =
            fit.IsUsable
            && fit.Count > 1.3 * Math.Max(rings[first].Support, rings[second].Support)
            && radius >= (options.MinRadius ?? 0)
            && radius <= (options.MaxRadius ?? double.MaxValue);
        if (isBetter)
        {
            rings[first] = new(fit.Circle.Center, fit.Circle.Radius, threshold, 0);
            rings[second] = rings[second] with { Threshold = 0, Support = 0 };
        }

        return isBetter;
    }

    /// <summary>
    /// An outline that is not quite round leaves pieces outside its band, and these can support a second circle. So a
    /// circle must reach its coverage without the points that lie close by a better supported one.
    /// </summary>
    /// <returns>Whether any was dropped.</returns>
    private readonly bool DropEchoes()
    {
        bool isAnyDropped = false;
        for (int index = 0; index < found; index++)
        {
            Ring ring = rings[index];
            Points members = Gather(index, isInWorld: false);
            Span<double> isOwn = room.Slice(3 * x.Length, members.Count);
            isOwn.Fill(1);
            double needed = LeastCoverage;
            for (int rival = 0; rival < found; rival++)
            {
                Ring other = rings[rival];
                bool isBetter = other.Support > ring.Support || (other.Support == ring.Support && rival < index);
                bool isClose = AreClose(ring, other);
                needed =
                    isBetter && isClose && ring.Support > DenseSupport ? options.MinCoverage ?? InnerCoverage : needed;
                for (int i = 0; isBetter && isClose && i < members.Count; i++)
                {
                    isOwn[i] =
                        Math.Abs(members.At(i).DistanceTo(other.Center) - other.Radius) < EchoWidths * other.Threshold
                            ? 0
                            : isOwn[i];
                }
            }

            if (ring.Support > 0 && Coverage.Of(members.WithWeights(isOwn), ring.Center, members.Count) < needed)
            {
                (rings[index], isAnyDropped) = (ring with { Threshold = 0, Support = 0 }, true);
            }
        }

        return isAnyDropped;
    }

    /// <summary>Puts the circles in order of support, relabels their points, and returns how many are kept.</summary>
    private int Rank(int capacity)
    {
        Span<Point2> order = MemoryMarshal.Cast<double, Point2>(room)[..found];
        Span<Ring> unordered = MemoryMarshal.Cast<double, Ring>(room[(2 * found)..])[..found];
        rings[..found].CopyTo(unordered);
        for (int index = 0; index < found; index++)
        {
            order[index] = new(-rings[index].Support, index);
        }

        Ordering.SortCyclicByX(order);
        found = 0;
        foreach ((double negatedSupport, double index) in order)
        {
            rings[found] = unordered[(int)index];
            listed[(int)index] = negatedSupport < 0 && found < capacity ? found : Free;
            found += negatedSupport < 0 ? 1 : 0;
        }

        foreach (ref int label in labels)
        {
            label = label >= 0 ? listed[label] : Free;
        }

        return Math.Min(found, capacity);
    }

    private readonly Points Gather(int index, bool isInWorld, int other = int.MinValue)
    {
        Span<double> u = room[..x.Length],
            v = room.Slice(x.Length, x.Length),
            weights = room.Slice(2 * x.Length, x.Length);
        int count = 0;
        for (
            int i = labels.IndexOfAny(index, other), skip = 0;
            skip >= 0 && i >= 0;
            skip = labels[(i + 1)..].IndexOfAny(index, other), i += skip + 1
        )
        {
            (u[count], v[count]) = isInWorld ? points.At(i) : new(x[i], y[i]);
            weights[count++] = points.WeightAt(i);
        }

        var members = Points.Separate<double>(u[..count], v[..count]);
        return points.HasWeights ? members.WithWeights(weights[..count]) : members;
    }
}
