namespace CurveFit.Embedded;

// The outlines in a photograph are not quite round, and have texture inside. Both can pass for further circles.
internal ref partial struct CircleSearch
{
    /// <summary>The leftovers of an outline lie within this many thresholds of it.</summary>
    private const double EchoWidths = 2.5;

    /// <summary>The coverage of an outline that is closed.</summary>
    private const double Closed = 0.96;

    /// <summary>
    /// An oval outline can be taken for a circle on one of its ends, or for one on each. So an incomplete circle is
    /// fitted again with twice the threshold, to its points, the free ones, and those of such a partner if it has one.
    /// </summary>
    /// <returns>Whether any became a whole circle with clearly more points.</returns>
    private readonly bool CompleteOvals()
    {
        bool isAnyCompleted = false;
        for (int first = 0; first < found; first++)
        {
            for (int second = found - 1; second >= first; second--)
            {
                if (rings[first].IsCloseTo(rings[second]) && IsPartial(first) && IsPartial(second))
                {
                    isAnyCompleted |= TryComplete(first, second);
                }
            }
        }

        return isAnyCompleted;
    }

    private readonly bool IsPartial(int index) => rings[index].Support > 0 && !CoverageOf(index).IsWhole;

    private readonly Coverage CoverageOf(int index)
    {
        Points members = Gather(index, isInWorld: false);
        return Coverage.Of(members, rings[index].Center, members.Count);
    }

    private readonly bool TryComplete(int first, int second)
    {
        Span<int> near = pool.Within(rings[first].Center, 0, 2 * rings[first].Radius);
        Span<double> weights = room[(2 * near.Length)..];
        int count = 0;
        foreach (int i in near)
        {
            (near[count], weights[count]) = (i, labels[i] == Free ? 0 : 1);
            count += labels[i] == Free || labels[i] == first || labels[i] == second ? 1 : 0;
        }

        Points both = pool.Copy(near[..count], room);
        weights = weights[..count];
        (double width, CircleFit fit) = (2 * Math.Min(rings[first].Threshold, rings[second].Threshold), default);
        for (int round = 0; round < 6; round++)
        {
            // Each half has also taken in some of what lies inside the outline, so the band narrows from a wide one.
            fit = CircleFitter.Fit(both.WithWeights(weights), CircleMethod.Hyper);
            CircleFitter.Residuals(both, fit.Circle, weights);
            foreach (ref double value in weights)
            {
                value = value < 2 * width && value > -Math.Max(1, 2 - 0.5 * round) * width ? 1 : 0;
            }
        }

        bool isBetter =
            fit.IsUsable
            && fit.Count > 1.3 * Math.Max(rings[first].Support, rings[second].Support)
            && fit.Circle.Radius >= seeker.Radii.Least
            && fit.Circle.Radius <= seeker.Radii.Greatest
            && Coverage.Of(both.WithWeights(weights), fit.Circle.Center, fit.Count).Share > Closed;
        if (isBetter)
        {
            rings[second] = rings[second].Dropped;
            rings[first] = new(fit.Circle.Center, fit.Circle.Radius, width, 0, 0);
        }

        return isBetter;
    }

    /// <summary>Each circle must reach its coverage without the points that another one explains.</summary>
    /// <returns>Whether any was dropped.</returns>
    private readonly bool DropEchoes()
    {
        bool isAnyDropped = false;
        Span<Coverage> coverages = MemoryMarshal.Cast<double, Coverage>(room[(4 * pool.Count)..]);
        for (int index = 0; index < found; index++)
        {
            coverages[index] = CoverageOf(index);
        }

        for (int index = 0; index < found; index++)
        {
            Points members = Gather(index, isInWorld: false);
            Span<double> isOwn = room.Slice(3 * pool.Count, members.Count);
            isOwn.Fill(1);
            for (int rival = 0; rival < found; rival++)
            {
                StrikeOut(isOwn, members, rings[rival].Center, Explained(index, rival, coverages));
            }

            var own = Coverage.Of(members.WithWeights(isOwn), rings[index].Center, members.Count);
            if (rings[index].Support > 0 && own.Share < seeker.LeastCoverage)
            {
                (rings[index], isAnyDropped) = (rings[index].Dropped, true);
            }
        }

        return isAnyDropped;
    }

    /// <summary>The radii between which a rival explains the points of a circle.</summary>
    private readonly (double Inner, double Outer) Explained(int index, int rival, ReadOnlySpan<Coverage> coverages)
    {
        (Ring ring, Ring other) = (rings[index], rings[rival]);
        (double apart, double margin) = (ring.Center.DistanceTo(other.Center), EchoWidths * other.Threshold);
        if (index == rival || other.Support == 0 || apart > ring.Radius + other.Radius + margin)
        {
            return default;
        }

        // Texture: a circle pieced together across other objects, or an incomplete one in a cluttered object.
        bool isTexture =
            (coverages[index].IsPatchy && !coverages[rival].IsPatchy)
            || (
                apart + ring.Radius < other.Radius
                && !coverages[index].IsWhole
                && coverages[rival].Share > Closed
                && 3 * CountStrays(other) > ring.Support
            );

        // Echo: the pieces of a better supported outline that lie just outside its band.
        bool isBetter = other.Support > ring.Support || (other.Support == ring.Support && rival < index);
        return isTexture ? (0, other.Radius + margin)
            : isBetter && ring.IsCloseTo(other) ? (other.Radius - margin, other.Radius + margin)
            : default;
    }

    private readonly int CountStrays(in Ring within)
    {
        int count = 0;
        foreach (int i in pool.Within(within.Center, 0, within.Radius))
        {
            count += labels[i] == Free ? 1 : 0;
        }

        return count;
    }
}
