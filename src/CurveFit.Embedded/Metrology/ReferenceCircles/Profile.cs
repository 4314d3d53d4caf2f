namespace CurveFit.Embedded;

/// <summary>The points of a roundness profile, in a frame that suits them, with their least-squares circle.</summary>
internal readonly ref struct Profile
{
    public readonly Points Points;
    public readonly Frame Frame;
    public readonly CircleCoefficients<Scalar> LeastSquares;
    public readonly FitStatus Status;

    /// <summary>The rms distance of the points from the frame's origin.</summary>
    public readonly double Size;

    private readonly double compensation;
    private readonly int maxRounds;

    public Profile(Points points, scoped in RoundnessOptions options)
    {
        Points = points;
        (compensation, maxRounds) = (options.Compensation, options.MaxIterations);
        CircleFit fit = CircleFitter.Fit(points);
        Status = fit.IsUsable && fit.Circle.IsLine ? FitStatus.Collinear : fit.Status;
        if (PointCheck.Of(points, out CheckedPoints<Point2> found) == FitStatus.Ok)
        {
            Frame = found.Frame;
            Size = found.Reach * Frame.Scale;
            LeastSquares = fit.Circle.In(Frame);
        }
    }

    /// <summary>Distances that differ by less than this are equal to within rounding.</summary>
    public double Tolerance => 1e-14 * Size;

    public Point2 this[int index] => Frame.ToLocal(Points.At(index));

    /// <summary>
    /// Whether a search may go on, after so many rounds and with so many members in its working set. Growing one to m
    /// members costs about m³, and an ordinary evaluation as much as a pass over 128 more points than there are. Unless
    /// the caller caps the rounds, this keeps the three searches together under a hundred times the ordinary cost.
    /// </summary>
    public bool Allows(int rounds, int members) =>
        members < WorkingSet.Capacity
        && (maxRounds > 0 ? rounds < maxRounds : members * members * members < 20 * (Points.Count + 128.0));

    /// <summary>The normalised circle with a given centre that passes through a point.</summary>
    [MethodImpl(Inline)]
    public static CircleCoefficients<Scalar> Through(Point2 point, Point2 toCenter, double divisor = 1)
    {
        // The centre lies at toCenter / divisor from the point, so a divisor of zero gives a line.
        double inverse = Math.CopySign(1 / Math.Sqrt(toCenter.X * toCenter.X + toCenter.Y * toCenter.Y), divisor);
        return new CircleCoefficients<Scalar>(
            0.5 * divisor * inverse,
            -toCenter.X * inverse,
            -toCenter.Y * inverse,
            0
        ).About(-point.X, -point.Y);
    }

    /// <summary>
    /// Where the bisectors of the pairs (a, b) and (c, d) cross, measured from a, as a vector and a divisor. The
    /// divisor is zero for parallel bisectors.
    /// </summary>
    [MethodImpl(Inline)]
    public static Point2 Crossing(Point2 a, Point2 b, Point2 c, Point2 d, out double divisor)
    {
        (double ax, double ay, double bx, double by) = (b.X - a.X, b.Y - a.Y, d.X - c.X, d.Y - c.Y);
        double first = ax * ax + ay * ay;
        double second = bx * (bx + 2 * (c.X - a.X)) + by * (by + 2 * (c.Y - a.Y));
        divisor = 2 * (ax * by - ay * bx);
        return new(first * by - second * ay, second * ax - first * bx);
    }

    /// <summary>The rms is left out unless it is asked for, since it needs a root for every point.</summary>
    public Deviations Measure(in CircleCoefficients<Scalar> circle, bool needsRms = false)
    {
        var pass = new DeviationPass { Circle = circle, NeedsRms = needsRms };
        PointScan.RunOnDoubles(Points, Frame, ref pass);
        pass.Result.Highest = DistanceOf(pass.Result.HighestIndex, circle, pass.Result.Highest);
        pass.Result.Lowest = DistanceOf(pass.Result.LowestIndex, circle, pass.Result.Lowest);
        return pass.Result;
    }

    /// <summary>The index of the point that lies furthest in a direction, given as a share of a turn.</summary>
    public int Outermost(double turn)
    {
        (double sin, double cos) = Math.SinCos(0.1 + Math.Tau * turn);
        return Measure(new(0, cos, sin, 0)).HighestIndex;
    }

    /// <summary>The widest angle about a circle's centre that holds no point.</summary>
    public double WidestGap(in CircleCoefficients<Scalar> circle) =>
        Math.Tau - ArcCoverage.Measure(Points, Frame, new(circle));

    /// <summary>Whether the points leave no half turn empty about the circle's centre.</summary>
    public bool Surrounds(in CircleCoefficients<Scalar> circle) => WidestGap(circle) < Math.PI * (1 - 1e-9);

    /// <summary>The result for the circle that lies <paramref name="offset"/> outside the given one.</summary>
    public ReferenceCircle Describe(
        in CircleCoefficients<Scalar> circle,
        double offset,
        in ContactPoints contacts,
        bool isProven = true
    )
    {
        AnchoredCircle<Scalar> moved = new(circle);
        (moved.A, moved.Offset) = (moved.A / (moved.A * (2 * offset) + 1.0), moved.Offset - offset);
        Deviations deviations = Measure(moved.Coefficients, needsRms: true);
        var world = Circle.From(moved.Coefficients, Frame);
        double diameter = 2 * (world.Radius + compensation);
        return !(diameter > 0 && double.IsFinite(diameter) && world.Center.IsFinite)
            ? new(world.IsLine ? FitStatus.Collinear : FitStatus.OutOfRange)
            : new()
            {
                Status = FitStatus.Ok,
                Center = world.Center,
                Diameter = diameter,
                Peak = deviations.Highest > Tolerance ? deviations.Highest / Frame.Scale : 0,
                Valley = deviations.Lowest < -Tolerance ? -deviations.Lowest / Frame.Scale : 0,
                Rms = deviations.Rms / Frame.Scale,
                Contacts = contacts,
                IsProven = isProven,
            };
    }

    /// <summary>A circle that is NaN has no extreme point, and keeps the value that the pass began with.</summary>
    [MethodImpl(Inline)]
    private double DistanceOf(int index, in CircleCoefficients<Scalar> circle, double extreme) =>
        double.IsFinite(extreme) && this[index] is var point ? circle.Distance(point.X, point.Y).Value : extreme;

    /// <summary>Finds the extremes of P, which rises with the distance.</summary>
    private struct DeviationPass : IPointPass
    {
        public CircleCoefficients<Scalar> Circle;
        public bool NeedsRms;
        public Deviations Result;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            CircleCoefficients<T> circle = CircleCoefficients<T>.Broadcast(Circle);
            T highest = double.NegativeInfinity;
            T lowest = double.PositiveInfinity;
            T highestAt = default;
            T lowestAt = default;
            T squares = default;
            T weight = default;
            while (cursor.Next(out T u, out T v, out T w))
            {
                // A lane without a point gets an infinity that can win nothing.
                T p = circle.Value(u, v),
                    index = T.Indices + cursor.Index,
                    isPoint = w > default(T);
                T up = T.Select(isPoint, p, double.NegativeInfinity),
                    down = T.Select(isPoint, p, double.PositiveInfinity);
                (highestAt, lowestAt) = (
                    T.Select(up > highest, index, highestAt),
                    T.Select(down < lowest, index, lowestAt)
                );
                (highest, lowest) = (T.Max(up, highest), T.Min(down, lowest));
                if (NeedsRms)
                {
                    T distance = circle.Distance(u, v);
                    (squares, weight) = (T.MulAdd(w * distance, distance, squares), weight + w);
                }
            }

            Result.Highest = highest.Largest();
            Result.Lowest = lowest.Smallest();
            Result.Rms = Math.Sqrt(squares.Total() / weight.Total());
            Result.HighestIndex = (int)T.Select(highest < Result.Highest, int.MaxValue, highestAt).Smallest();
            Result.LowestIndex = (int)T.Select(lowest > Result.Lowest, int.MaxValue, lowestAt).Smallest();
        }
    }
}
