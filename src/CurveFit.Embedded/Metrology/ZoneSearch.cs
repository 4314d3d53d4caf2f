namespace CurveFit.Embedded;

/// <summary>
/// Makes the largest distance from a surface least, by Kelley's cutting planes: the furthest point adds a linear bound,
/// and a <see cref="CutProgram"/> gives the best step under the bounds so far. Each round starts afresh from the best
/// surface, in a smaller box, which undoes the error of linearising.
/// </summary>
internal ref struct ZoneSearch
{
    private const int MaxRounds = 200,
        MaxCuts = 200;

    /// <summary>The last box, in half widths of the zone.</summary>
    private const double LeastTrust = 1e-6;

    /// <summary>The rounding of a distance, over the size of the data.</summary>
    private const double Resolution = 4e-15;

    private readonly Points3 points;
    private readonly Frame3 frame;
    private readonly SurfaceModel sums;
    private readonly double tolerance;
    private readonly int known;
    private Surface best;
    private double reach;
    private ContactPoints contacts;

    private ZoneSearch(Points3 points, scoped in CheckedPoints<Point3> found, scoped in Surface start, int known)
    {
        this.points = points;
        (frame, best, this.known) = (found.Frame, start.InFrame(found.Frame), known);
        sums = new(points, frame, start.Kind, ResidualKind.Distance, known);
        tolerance = Resolution * Math.Sqrt(found.Sums.Spread.Z / found.Weight);
        reach = Furthest(sums.Measure(best), out int index);
        contacts = new(index);
    }

    public static FormResult Failed(SurfaceKind kind, FitStatus status) =>
        new()
        {
            Status = status,
            Width = double.NaN,
            Surface = SurfaceFit.Failed(kind, status, 0).Surface,
        };

    [MethodImpl(Kernel)]
    public static FormResult Run(scoped in Points3 points, in SurfaceFit fit, int known)
    {
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point3> found);
        if (!fit.IsUsable || status != FitStatus.Ok)
        {
            return Failed(fit.Surface.Kind, fit.IsUsable ? status : fit.Status);
        }

        var search = new ZoneSearch(points, found, fit.Surface, known);
        status = search.reach is >= 0 and <= double.MaxValue ? search.Narrow(found.Weight) : FitStatus.OutOfRange;
        Point3 centroid = found.Sums.Spread.First * (1 / found.Weight);
        return status != FitStatus.Ok
            ? Failed(fit.Surface.Kind, status)
            : new()
            {
                Status = status,
                Width = 2 * search.reach / found.Frame.Scale,
                Surface = search.best.Canonical(centroid).InWorld(found.Frame),
                Contacts = search.contacts,
            };
    }

    private static double Furthest(in Deviations all, out int index)
    {
        index = all.Highest > -all.Lowest ? all.HighestIndex : all.LowestIndex;
        return Math.Max(all.Highest, -all.Lowest);
    }

    private FitStatus Narrow(double weight)
    {
        double trust = 4, lastGain = reach;
        for (int round = 0; round < MaxRounds; round++)
        {
            // In whitened steps, a unit moves the surface by an rms of the zone's half width.
            var normal = new NormalEquations(sums.Parameters);
            sums.Sum(best, ref normal);
            if (reach <= tolerance || !Ldl.TryInverseRoot(normal.Matrix, out SmallMatrix toStep))
            {
                return reach <= tolerance ? FitStatus.Ok : FitStatus.Degenerate;
            }

            // A cut is out by the square of the step, so the box shrinks as soon as its size no longer holds the gain
            // back. While it does, as a large gain or a growing one shows, the box grows again.
            double before = reach;
            Cut(ref toStep, Math.Sqrt(weight), trust);
            bool isHeldBack = before - reach >= Math.Min(0.02 * trust * reach, 1.5 * lastGain) + 2 * tolerance;
            (trust, lastGain) = (isHeldBack ? Math.Min(4, 2 * trust) : trust / 32, before - reach);
            if (trust < LeastTrust)
            {
                return FitStatus.Ok;
            }
        }

        return FitStatus.NotConverged;
    }

    /// <summary>One round, in a box about the best surface.</summary>
    private void Cut(ref SmallMatrix toStep, double rootWeight, double trust)
    {
        int count = sums.Parameters;
        (Surface origin, double unit, SmallMatrix whitening) = (best, reach, toStep.Transposed());
        var program = new CutProgram(count, trust);
        Span<double> at = stackalloc double[count],
            step = stackalloc double[count],
            slope = stackalloc double[count];
        at.Clear();
        for (int cut = 0; cut < MaxCuts; cut++)
        {
            toStep.Apply(at, step);
            for (int i = 0; i < count; i++)
            {
                step[i] *= (known >> i & 1) == 0 ? unit * rootWeight : 0;
            }

            Surface trial = origin.Moved(step);
            double furthest = Furthest(sums.Measure(trial), out int index);
            if (furthest <= reach + tolerance && furthest > 0)
            {
                (best, reach, contacts) = (trial, furthest, cut == 0 ? contacts : program.Contacts);
            }

            NormalTerm<Scalar> term = SurfaceModel.Term(trial, frame.ToLocal(points.At(index)));
            for (int i = 0; i < count; i++)
            {
                step[i] =
                    (known >> i & 1) == 0
                        ? term.Gradient(count)[i].Value * Math.CopySign(rootWeight, term.Residual.Value)
                        : 0;
            }

            whitening.Apply(step, slope);
            if (
                (cut > 0 && !(furthest > program.Level * unit + tolerance))
                || !program.TryAdd(slope, furthest / unit, at, index)
            )
            {
                break;
            }
        }
    }
}
