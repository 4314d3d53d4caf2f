namespace CurveFit.Embedded;

/// <summary>
/// The test of significance, after Desolneux, Moisan and Morel: the number of circles that were open to choice, times
/// the chance that random points fill a band as well as this one is filled.
/// </summary>
internal readonly ref struct FalseAlarms(Patch patch, Criteria criteria, double count, double reach)
{
    /// <summary>The shell just beside a band ends at so many of its half-widths.</summary>
    public const double Shell = 3;

    /// <summary>
    /// The pixels that count as one on a closed ring in clutter. This is a measured balance: at 1, texture gives four
    /// times the false circles, and at 2 most rims on a circuit board are lost.
    /// </summary>
    private const double ClosedPiece = 1.25;

    private readonly Patch patch = patch;

    /// <summary>Sets the ring's number of false alarms, and its priority.</summary>
    /// <param name="ring">A settled ring, which the patch has measured.</param>
    /// <param name="rms">Of its inliers.</param>
    /// <param name="firstWidth">Its band before any widening.</param>
    /// <param name="coverage">Its coverage, if it succeeds.</param>
    /// <returns>Whether the ring would stand out if all its points were independent.</returns>
    public bool TryRate(ref Ring ring, double rms, double firstWidth, out Coverage coverage)
    {
        coverage = default;
        double logChance = LogChance(ring, rms, out double logCircles);
        if (!(logCircles + logChance < criteria.LogFalseAlarms))
        {
            return false;
        }

        // Edge pixels are not independent. A line that crosses the band leaves those that stand abreast in it, and one
        // that grazes it leaves a run as long as the chord √(8Rw). Among other lines each such piece counts once, both
        // in the band and in the triples. Pieces seldom cover much over half a circle, so the toll falls from there.
        coverage = Coverage.Of(patch.Inliers, ring.Center, ring.Support);
        double perLength = ring.Support / (Math.Tau * ring.Radius * coverage.Share);
        double abreast = Math.Max(1, 2 * firstWidth * perLength);
        coverage.Abreast = criteria.IsOnPixels ? abreast : 1;
        bool isCluttered = ring.IsRivalledBy(patch.Count);
        double chordShare = Math.Sqrt(8 * ring.Radius * ring.Width) / (Math.Tau * ring.Radius);
        double run = ring.Support * chordShare / coverage.FineShare * Math.Min(1, 2 * (1 - coverage.Share));
        double piece =
            coverage.IsPatchy || (isCluttered && !coverage.IsWhole) ? Math.Max(abreast, run)
            : isCluttered && firstWidth == ring.Width ? Math.Min(abreast, ClosedPiece)
            : 1;
        double logAlarms = logCircles - 3 * Math.Log(piece) + logChance / piece;
        ring = ring with { LogAlarms = (float)logAlarms, Priority = (float)(logChance / abreast) };
        return true;
    }

    /// <summary>
    /// The density of a count less its standard error, so that one stray does not damn a sparse ring.
    /// </summary>
    private static double Density(double points, double area) => (points - Math.Sqrt(points)) / area;

    /// <summary>
    /// The chance of so many points in the band if they fell as densely as over the frame, the ring's surroundings or
    /// the shell beside it, whichever is most. It is the lesser of those for the band and for its core of 95%.
    /// </summary>
    private double LogChance(in Ring ring, double rms, out double logCircles)
    {
        (double radius, double hole) = (ring.Radius, Math.Max(0, ring.Radius - reach));
        double perWidth = 2 * Math.Tau * radius,
            annulus = Math.PI * ((radius + reach) * (radius + reach) - hole * hole);
        double around = Density(patch.Within(reach) - ring.Support, annulus - perWidth * ring.Width);
        double beside = Density(patch.Within(Shell * ring.Width) - ring.Support, perWidth * (Shell - 1) * ring.Width);
        double density = double.MaxNumber(Math.Max(around, beside), count / criteria.Area);

        // A triple has its other two points within a diameter of the first, and is counted from each of its three.
        double near = Math.Min(count, Math.Max(ring.Support, density * perWidth * radius));
        double least = 0;
        logCircles = Math.Log(count * near * near / 6);
        foreach (double width in (ReadOnlySpan<double>)[ring.Width, 2 * rms])
        {
            double half = Math.Clamp(width, criteria.LeastWidth / 4, Math.Max(ring.Width, criteria.LeastWidth));
            least =
                Math.Min(least, Chance.LogTail(count - 3, patch.Within(half) - 3, density * perWidth * half / count));
        }

        return least;
    }
}
