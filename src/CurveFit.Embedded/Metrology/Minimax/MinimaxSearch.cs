namespace CurveFit.Embedded;

/// <summary>
/// The solver behind every zone and envelope: a descent from the fit and, unless that can be proved the best, further
/// descents from all over the region where a rival could lie.
/// </summary>
internal static class MinimaxSearch
{
    /// <summary>
    /// The default cap on the passes over the points, over the square of the freedoms. An ordinary search takes under
    /// two, so none takes a hundred times as long.
    /// </summary>
    private const int PassesPerSquare = 96;

    /// <summary>A minimum that draws a tenth of the starts is missed by all of these in one set of thirty.</summary>
    private const int FurtherStarts = 32;

    /// <summary>The search ends early if so many all come back to the first minimum.</summary>
    private const int FirstStarts = 12;

    /// <summary>A wide first box would lead a start past its own minimum. A box grows where it must.</summary>
    private const double StartBox = MinimaxDescent.WidestBox / 64;

    public static FormResult Failed(SurfaceKind kind, FitStatus status) =>
        new()
        {
            Status = status,
            Width = double.NaN,
            Surface = SurfaceFit.Failed(kind, status, 0).Surface,
        };

    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Where to start.</param>
    /// <param name="sides">What is sought.</param>
    /// <param name="known">A bit for each step that is held still.</param>
    /// <param name="passes">The cap on the passes over the points, or zero for the default.</param>
    [MethodImpl(Kernel)]
    public static FormResult Run(scoped in Points3 points, in SurfaceFit fit, Sides sides, int known, int passes)
    {
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point3> found);
        if (!fit.IsUsable || status != FitStatus.Ok)
        {
            return Failed(fit.Surface.Kind, fit.IsUsable ? status : fit.Status);
        }

        var problem = new MinimaxProblem(points, found, fit.Surface, sides, known);
        if (problem.Status != FitStatus.Ok)
        {
            return Failed(fit.Surface.Kind, problem.Status);
        }

        // An envelope that has not settled in the default passes is running away. At the caller's cap it may yet hold.
        bool isCapped = passes > 0;
        passes = isCapped ? passes : PassesPerSquare * problem.Freedoms * problem.Freedoms;
        var best = new MinimaxDescent(problem, problem.Start, problem.IsZone ? MinimaxDescent.WidestBox : StartBox);
        bool isSettled = best.TryNarrow(problem, isRough: false, ref passes);
        if (!problem.IsZone && !((isSettled || isCapped) && problem.Holds(best.Best, best.Reach)))
        {
            return Failed(fit.Surface.Kind, isSettled ? FitStatus.NotSurrounded : FitStatus.NotConverged);
        }

        bool isProven = isSettled && MinimaxProof.Holds(problem, best);
        if (isSettled && !isProven)
        {
            TryFurtherStarts(problem, ref best, passes);
        }

        Deviations all = problem.Measure(best.Best);
        Surface surface = best.Best.Offset(sides switch
        {
            Sides.Inside => all.Lowest,
            Sides.Outside => all.Highest,
            _ => 0,
        });
        surface = surface.Canonical(problem.Frame.ToLocal(found.Centroid)).InWorld(problem.Frame);
        double width = (problem.IsZone ? 2 * best.Reach : all.Width) / problem.Frame.Scale;
        return surface.IsInRange && double.IsFinite(width)
            ? new()
            {
                Status = FitStatus.Ok,
                Width = width,
                Surface = surface,
                Contacts = best.Contacts,
                IsProven = isProven,
            }
            : Failed(surface.Kind, FitStatus.OutOfRange);
    }

    /// <summary>
    /// The starts are the same in every run. They come in opposite pairs, at ¾, 1½ and 3 units from the fit
    /// in turn: from well inside the region of the rivals to just beyond it.
    /// </summary>
    [MethodImpl(Rare)]
    private static void TryFurtherStarts(scoped in MinimaxProblem problem, ref MinimaxDescent best, int passesLeft)
    {
        var random = new SplitMix64(0);
        Span<double> y = stackalloc double[problem.Freedoms];
        double unit = problem.Unit(best.Reach), halfWidth = 0.75 * Math.Sqrt(3.0 / y.Length);
        passesLeft = problem.TryWhiten(problem.Start, unit, isCurbed: true, out WhitenedSteps steps) ? passesLeft : 0;
        bool areAllAlike = true;
        for (int start = 0; start < (areAllAlike ? FirstStarts : FurtherStarts) && passesLeft-- > 0; start++)
        {
            foreach (ref double each in y)
            {
                each = start % 2 == 1 ? -each : halfWidth * (1 << start / 2 % 3) * (random.Below(2001) / 1000.0 - 1);
            }

            var rival = new MinimaxDescent(problem, steps.At(y), StartBox);
            rival.TryNarrow(problem, isRough: true, ref passesLeft, best.Contacts);
            areAllAlike &= rival.Contacts.Matches(best.Contacts);
            if (rival.Reach < best.Reach - problem.Tolerance)
            {
                // An envelope that has not settled may be slipping out.
                bool isSettled = rival.TryNarrow(problem, isRough: false, ref passesLeft);
                best = problem.IsZone || (isSettled && problem.Holds(rival.Best, rival.Reach)) ? rival : best;
            }
        }
    }
}
