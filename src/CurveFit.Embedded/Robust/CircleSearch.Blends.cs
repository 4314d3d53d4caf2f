namespace CurveFit.Embedded;

// Without a threshold, the circles found first show the usual noise, and so which of them are suspect.
internal ref partial struct CircleSearch
{
    /// <summary>A circle whose threshold is this many times the usual one may be a blend of two.</summary>
    private const double BlendWidth = 1.15;

    /// <summary>The median of the circles' own thresholds.</summary>
    private readonly double UsualThreshold()
    {
        for (int index = 0; index < found; index++)
        {
            room[index] = rings[index].Threshold;
        }

        return Ordering.Select(room[..found], (found - 1) / 2);
    }

    /// <summary>
    /// Two circles that nearly coincide can pass for one with more noise. So the points of a circle that is wider than
    /// usual are searched again with the usual threshold, and it gives way if they then yield several.
    /// </summary>
    private void SplitBlends()
    {
        for (int index = found - 1; index >= 0; index--)
        {
            (Ring blend, int before) = (rings[index], found);
            if (blend.Threshold < BlendWidth * seeker.Threshold)
            {
                continue;
            }

            Relabel(Free, Tried);
            Release(index);
            TrySeeds(
                Math.Max(seeker.Radii.Least, blend.Radius / 2),
                Math.Min(seeker.Radii.Greatest, 1.5 * blend.Radius)
            );
            if (AreLikelier(rings[before..found], blend))
            {
                rings[index] = blend.Dropped;
                continue;
            }

            while (found > before)
            {
                Release(--found);
            }

            Claim(index);
        }
    }

    /// <summary>
    /// Compares the Poisson likelihoods, in which each point scores the log of the density of its circle. Slices of one
    /// noisy circle are no denser than the whole, and so lose.
    /// </summary>
    private static bool AreLikelier(ReadOnlySpan<Ring> parts, in Ring blend)
    {
        const double GainOverStray = 2,
            CostOfCircle = 6;
        double gain = CostOfCircle - blend.Support * GainOverStray;
        foreach (Ring part in parts)
        {
            gain += part.Support * (part.LogDensity - blend.LogDensity + GainOverStray) - CostOfCircle;
        }

        return parts.Length > 1 && gain > 0;
    }

    /// <summary>
    /// A band that few points have made thinner than usual may be so by chance, and then cuts off good ones.
    /// </summary>
    private readonly void WidenThinBands()
    {
        foreach (ref Ring ring in rings[..found])
        {
            double widest = ring.Threshold * (1 + 3 / Math.Sqrt(Math.Max(1, ring.Support)));
            ring = ring with { Threshold = Math.Clamp(seeker.Threshold, ring.Threshold, widest) };
        }
    }

    private readonly void Release(int ring)
    {
        for (int i = 0; i < pool.Count; i++)
        {
            if (labels[i] == ring)
            {
                labels[i] = Free;
                pool.Free(i);
            }
        }
    }
}
