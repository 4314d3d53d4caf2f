using System.Numerics.Tensors;

namespace CurveFit.Embedded;

// What becomes of the circles once all have been found.
internal ref partial struct CircleSearch
{
    /// <summary>After the run: the fit of one circle's points, in the world and with their own weights.</summary>
    public readonly FoundCircle Describe(int index)
    {
        Ring ring = rings[index];
        Points members = Gather(index, isInWorld: true);
        CircleFit fit = CircleFitter.Fit(members);
        CircleUncertainty errors = CircleFitter.Uncertainty(members, fit, options.Sigma);
        double cut = ring.Threshold / frame.Scale / errors.Residuals.Rms;
        return new()
        {
            Fit = fit,
            Uncertainty = errors.With(new(Widening(index, members, cut), FitWarnings.None)),
            Coverage = Coverage.Of(members, fit.Circle.Center, members.Count).Share,
            Threshold = ring.Threshold / frame.Scale,
        };
    }

    /// <summary>
    /// Points that were chosen for lying near a circle overstate its precision. One in the band of another circle too
    /// tells little, and makes the noise seem less by going to the nearer, so the errors grow by the share of those. A
    /// cut at c standard deviations widens them by 1 / (1 − 2c·φ(c)).
    /// </summary>
    private readonly double Widening(int index, scoped in Points members, double cut)
    {
        Span<double> isCertain = room.Slice(3 * pool.Count, members.Count);
        isCertain.Fill(1);
        for (int rival = 0; rival < found; rival++)
        {
            Ring other = rings[rival];
            if (
                rival != index
                && other.Center.DistanceTo(rings[index].Center) < other.Radius + rings[index].Radius + other.Threshold
            )
            {
                (double radius, double width) = (other.Radius / frame.Scale, other.Threshold / frame.Scale);
                StrikeOut(isCertain, members, frame.ToWorld(other.Center), (radius - width, radius + width));
            }
        }

        double share = Math.Max(0.25, TensorPrimitives.Sum<double>(isCertain) / members.Count),
            c = Math.Clamp(cut, 2, 10);
        return 1 / (share * (1 - 2 * c * Math.Exp(-c * c / 2) / Math.Sqrt(Math.Tau)));
    }

    /// <summary>
    /// The first circle to be found took every point in its band, where others cross it too. So each point now goes to
    /// the nearest circle, and each circle is fitted to what it then has.
    /// </summary>
    private readonly void Share()
    {
        pool.FreeAll();
        Span<double> nearest = room[(4 * pool.Count)..];
        for (int round = 0; round < 2; round++)
        {
            labels.Fill(Free);
            nearest.Fill(1);
            for (int index = 0; index < found; index++)
            {
                (Point2 center, double radius, double width, _, _) = rings[index];
                foreach (int i in pool.Within(center, radius - width, radius + width))
                {
                    (double u, double v) = (pool[i].X - center.X, pool[i].Y - center.Y);
                    double off = Math.Abs(Math.Sqrt(u * u + v * v) - radius);
                    (labels[i], nearest[i]) = off < nearest[i] ? (index, off) : (labels[i], nearest[i]);
                }
            }

            for (int index = 0; index < found; index++)
            {
                CircleFit fit = CircleFitter.Fit(Gather(index, isInWorld: false), CircleMethod.Hyper);
                bool isSound =
                    fit.IsUsable
                    && fit.Count >= Ring.LeastSupport
                    && fit.Circle.Center.DistanceTo(rings[index].Center) < rings[index].Radius / 4;
                rings[index] =
                    !isSound ? rings[index].Dropped
                    : round == 0 ? rings[index] with { Center = fit.Circle.Center, Radius = fit.Circle.Radius }
                    : rings[index] with { Support = fit.Count };
            }
        }
    }

    /// <summary>Puts the circles in order of support, relabels their points, and returns how many are kept.</summary>
    private int Rank(int capacity)
    {
        Span<Point2> order = MemoryMarshal.Cast<double, Point2>(room)[..found];
        Span<Ring> unordered = MemoryMarshal.Cast<double, Ring>(room[(2 * found)..])[..found];
        Span<int> ranks = MemoryMarshal.Cast<double, int>(room[^found..]);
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
            ranks[(int)index] = negatedSupport < 0 && found < capacity ? found : Free;
            found += negatedSupport < 0 ? 1 : 0;
        }

        foreach (ref int label in labels)
        {
            label = label >= 0 ? ranks[label] : Free;
        }

        return Math.Min(found, capacity);
    }

    /// <summary>Zeroes the flag of each point that lies between two radii from a centre.</summary>
    private static void StrikeOut(
        Span<double> flags,
        scoped in Points points,
        Point2 center,
        (double Inner, double Outer) radii
    )
    {
        for (int i = 0; radii.Inner < radii.Outer && i < points.Count; i++)
        {
            double distance = points.At(i).DistanceTo(center);
            flags[i] = distance >= radii.Inner && distance < radii.Outer ? 0 : flags[i];
        }
    }

    private readonly Points Gather(int index, bool isInWorld)
    {
        Span<double> u = room[..pool.Count],
            v = room.Slice(pool.Count, pool.Count),
            weights = room.Slice(2 * pool.Count, pool.Count);
        int count = 0;
        for (
            int i = labels.IndexOf(index), skip = 0;
            skip >= 0 && i >= 0;
            skip = labels[(i + 1)..].IndexOf(index), i += skip + 1
        )
        {
            (u[count], v[count]) = isInWorld ? points.At(i) : pool[i];
            weights[count++] = points.WeightAt(isInWorld ? i : pool.SourceOf(i));
        }

        var members = Points.Separate<double>(u[..count], v[..count]);
        return points.HasWeights ? members.WithWeights(weights[..count]) : members;
    }
}
