using System.Numerics;
using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>The sides of a surface on which the furthest point is to be brought in.</summary>
internal enum Sides
{
    /// <summary>A minimum zone.</summary>
    Both,

    /// <summary>An inscribed surface.</summary>
    Inside,

    /// <summary>A circumscribed surface.</summary>
    Outside,
}

/// <summary>
/// Points, and the measure of a surface that is to be made least: its reach, which is how far the furthest point lies
/// beyond a baseline. For a zone that is the surface itself. For an envelope the radius is held, and the baseline lies
/// on the far side of all the points, so that the reach is positive. All is in a frame where the points' size is 1.
/// </summary>
internal readonly ref struct MinimaxProblem
{
    /// <summary>The rounding of a distance, over the size of the data.</summary>
    private const double Resolution = 4e-15;

    /// <summary>A surface whose origin lies further from the points, over their size, is no fit of them.</summary>
    private const double FurthestOrigin = 1e6;

    public readonly Frame3 Frame;
    public readonly Surface Start;
    public readonly FitStatus Status;

    /// <summary>Reaches that differ by less are equal to within rounding.</summary>
    public readonly double Tolerance;

    /// <summary>A descent ends at this reach: a zone has no width, or an envelope has slipped out.</summary>
    public readonly double Floor;

    private readonly Points3 points;
    private readonly SurfaceModel model;
    private readonly Sides sides;
    private readonly int known;
    private readonly double weight, baseline, range;

    /// <param name="points">Points that have passed the check.</param>
    /// <param name="found">What the check found.</param>
    /// <param name="start">A fit of the points.</param>
    /// <param name="sides">What is sought.</param>
    /// <param name="known">A bit for each step that is held still.</param>
    public MinimaxProblem(
        Points3 points,
        scoped in CheckedPoints<Point3> found,
        scoped in Surface start,
        Sides sides,
        int known
    )
    {
        this.points = points;
        Frame = found.Frame with { Scale = Scales.ToUnit(found.Reach) };
        (Start, this.sides, this.known, weight) = (start.InFrame(Frame).Outwards(), sides, known, found.Weight);
        model = new(points, Frame, start.Kind, ResidualKind.Distance, known);

        // The sum of squares, unlike the extremes, shows a single distance that is NaN.
        var sums = new NormalEquations(model.Parameters);
        model.Sum(Start, ref sums);
        double size = found.Reach * Frame.Scale, offset = Math.Sqrt(Start.Origin.Dot(Start.Origin));
        bool isFit = sums.Cost < 4 * weight * size * size && offset < FurthestOrigin && start.Axes.AreOrthonormal;
        Status = isFit ? FitStatus.Ok : FitStatus.OutOfRange;
        Floor = Tolerance = Resolution * Math.Max(size, offset);
        if (sides != Sides.Both)
        {
            // Points that surround the centre hold an envelope within the range of their distances. The baseline lies
            // that range further, and the floor half of it. A perfect part is given a range that rounding cannot hide.
            Deviations all = model.Measure(Start);
            range = Math.Max(all.Width, 1e6 * Tolerance);
            (baseline, Floor) = (sides == Sides.Outside ? all.Lowest - range : all.Highest + range, range / 2);
        }
    }

    /// <summary>The number of steps that are not held.</summary>
    public int Freedoms => model.Parameters - BitOperations.PopCount((uint)known);

    public bool IsZone => sides == Sides.Both;

    /// <summary>The rms move of the surface that a unit step makes.</summary>
    public double Unit(double reach) => sides == Sides.Both ? reach : range;

    /// <summary>The reach of a surface, and the point that sets it.</summary>
    public double Reach(in Surface surface, out int index)
    {
        Deviations all = model.Measure(surface);
        bool isOutside = sides == Sides.Both ? all.Highest > -all.Lowest : sides == Sides.Outside;
        index = isOutside ? all.HighestIndex : all.LowestIndex;
        return !double.IsFinite(all.Width) ? double.NaN : isOutside ? Beyond(all.Highest, 1) : Beyond(all.Lowest, -1);
    }

    /// <summary>How far a point at this distance, on this side, lies beyond the baseline.</summary>
    public double Beyond(double distance, double side) => side * (distance - baseline);

    /// <summary>
    /// Whether the points hold an envelope in place. In a whole ring its centre can move by their range at most, which
    /// leaves the furthest point three ranges off; a sparse ring is allowed one more. One that lies further off has
    /// slid or tipped, and cuts the part between the points.
    /// </summary>
    public bool Holds(in Surface envelope, double reach) => reach > Floor && Measure(envelope).Width < 4 * range;

    /// <summary>The range of the points' distances from a surface.</summary>
    public Deviations Measure(in Surface surface) => model.Measure(surface);

    /// <summary>A point's distance from a surface, with its gradient, and the side on which it counts: ±1.</summary>
    public NormalTerm<Scalar> Term(in Surface surface, int index, out double side)
    {
        NormalTerm<Scalar> term = SurfaceModel.Term(surface, Frame.ToLocal(points.At(index)));
        side = sides == Sides.Both ? Math.CopySign(1, term.Residual.Value) : sides == Sides.Outside ? 1 : -1;
        return term;
    }

    /// <summary>Steps about a surface, of which a unit in any direction moves it by the same rms.</summary>
    /// <param name="origin">The surface.</param>
    /// <param name="unit">That rms.</param>
    /// <param name="isCurbed">
    /// Whether to shorten the steps that the points hardly feel. A step s has an effect of second order, s², so it is
    /// kept under √unit. Without that, there may be no such steps.
    /// </param>
    /// <param name="steps">The result.</param>
    public bool TryWhiten(in Surface origin, double unit, bool isCurbed, out WhitenedSteps steps)
    {
        var sums = new NormalEquations(model.Parameters);
        model.Sum(origin, ref sums);
        for (int i = 0; i < model.Parameters && isCurbed; i++)
        {
            sums.Matrix[i, i] += weight * Math.Max(unit, 1e-12);
        }

        bool isDefinite = Ldl.TryInverseRoot(sums.Matrix, out SmallMatrix root);
        var toStep = new SmallMatrix(model.Parameters);
        for (int column = 0, free = 0; column < model.Parameters; column++)
        {
            for (int row = 0; row <= column && (known >> column & 1) == 0; row++)
            {
                toStep[row, free] = root[row, column] * unit * Math.Sqrt(weight);
            }

            free += ~known >> column & 1;
        }

        // A rival zone has an rms distance under one unit, so it lies in a ball about the least-squares surface. A
        // rival envelope is taken to lie within the range of the distances.
        Span<double> pull = stackalloc double[model.Parameters];
        root.Transposed().Apply(sums.Gradient[..pull.Length], pull);
        double total = weight * unit * unit, toFit = TensorPrimitives.SumOfSquares<double>(pull) / total;
        double radius = Math.Sqrt(toFit) + Math.Sqrt(Math.Max(0, 1 - sums.Cost / total + toFit));
        steps = new(origin, toStep) { RivalRadius = IsZone ? radius : 1 };
        return isDefinite;
    }
}
