using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The first stage: a rough circle through one point, the seed, from triples of its neighbours. It is quick to give up,
/// and decides nothing.
/// </summary>
internal static class Proposal
{
    /// <summary>
    /// Without a threshold, triples are scored at scales between these shares of the greatest radius.
    /// </summary>
    private const double Coarsest = Criteria.Widest / 5, Finest = 1.0 / 512;

    private const int Triples = 32;

    /// <summary>A band is compared with what lies within this many of its widths.</summary>
    private const double Beside = 4;

    /// <summary>
    /// The most neighbours that score the triples; more are thinned, so that time stays linear. A band whose width must
    /// be found too needs twice as many.
    /// </summary>
    public static int MostNeighbours(in Criteria criteria) => criteria.Threshold > 0 ? 256 : 512;

    /// <summary>The best circle through triples that hold the first point.</summary>
    /// <param name="patch">The seed and its neighbours.</param>
    /// <param name="radii">Those to look for.</param>
    /// <param name="criteria">The settings.</param>
    /// <param name="random">Picks the triples.</param>
    /// <param name="ring">The circle, refitted, and the width of its band.</param>
    [MethodImpl(Kernel)]
    public static bool TryFrom(
        scoped in Patch patch,
        (double Least, double Greatest) radii,
        in Criteria criteria,
        ref SplitMix64 random,
        out Ring ring
    )
    {
        Span<int> samples = stackalloc int[3 * Triples];
        Span<double> losses = stackalloc double[Triples];
        Sampling.Draw(samples, 3, patch.Count, ref random);
        for (int i = 0; i < samples.Length; i += 3)
        {
            samples[i] = 0;
        }

        LaneScores<RobustCircle>.Of(new()
        {
            X = patch.X,
            Y = patch.Y,
            Z = patch.Y,
            Samples = samples,
            Losses = losses,
            Extent = 1,
            Scale =
                criteria.Threshold > 0 ? criteria.Threshold : Math.Max(criteria.LeastWidth, radii.Greatest * Coarsest),
            FinestScale = criteria.Threshold > 0 ? 0 : criteria.LeastWidth / 2 + radii.Greatest * Finest,
            Radii = radii,
        });
        int top = TensorPrimitives.IndexOfMin<double>(losses);
        ring = Through(patch, samples.Slice(3 * top, 3)) with { Width = criteria.LeastWidth };
        if (!double.IsFinite(losses[top]))
        {
            return false;
        }

        // A sieve for speed: the band must beat what the best of the triples reaches by chance (2%), and after a refit
        // a tenth of a percent.
        double logChance = -Math.Log(Triples) - 0.5;
        for (int refit = 0; ; refit++, logChance *= 1.7)
        {
            patch.Measure(ring);
            ring = ring with
            {
                Width = ring.Radius < 2 * radii.Greatest ? ThinnestBand(patch, ring.Radius, criteria, logChance) : 0,
            };
            if (ring.Width == 0 || refit == 1)
            {
                return ring.Width > 0;
            }

            Score.Of(patch.Residuals, criteria.Threshold > 0 ? ring.Width : 2 * ring.Width, patch.Weights);
            ring = patch.Refit(ring);
        }
    }

    /// <summary>
    /// The least width, of a series that doubles, at which the band is too full for what lies just beside it; or zero.
    /// The thinnest is taken so that rings that lie close together stay apart.
    /// </summary>
    private static double ThinnestBand(scoped in Patch patch, double radius, in Criteria criteria, double logChance)
    {
        double width = criteria.Threshold > 0 ? criteria.Threshold : Math.Max(criteria.LeastWidth / 2, radius * Finest);
        for (; width <= Math.Max(criteria.Threshold, Criteria.Widest / 2 * radius); width *= 2)
        {
            int inside = patch.Within(width) - 3;
            if (
                inside * Math.Log(Beside) > -logChance
                && Chance.LogTail(patch.Within(Beside * width) - 3, inside, 1 / Beside) < logChance
            )
            {
                return width;
            }

            if (criteria.Threshold > 0)
            {
                break;
            }
        }

        return 0;
    }

    private static Ring Through(scoped in Patch patch, scoped ReadOnlySpan<int> triple)
    {
        (double x, double y) = (patch.X[triple[0]], patch.Y[triple[0]]);
        ReadOnlySpan<Scalar> others =
            [patch.X[triple[1]] - x, patch.Y[triple[1]] - y, patch.X[triple[2]] - x, patch.Y[triple[2]] - y];
        double radius = RobustCircle.Solve(others, out LaneCoefficients<Scalar> circle).Least.Value,
            reach = -0.5 / circle.A.Value;
        return new(new(x + reach * circle.Normal.V0.Value, y + reach * circle.Normal.V1.Value), radius, 0);
    }
}
