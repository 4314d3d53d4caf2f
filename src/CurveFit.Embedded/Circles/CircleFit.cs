namespace CurveFit.Embedded;

/// <summary>The result of a circle or line fit. Ask <see cref="IsUsable"/> before reading the circle.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct CircleFit
{
    /// <summary>
    /// The circle, to be read in place: a copy just after the fit was written would wait for its stores.
    /// </summary>
    internal readonly Circle InPlace;

    [MethodImpl(Inline)]
    internal CircleFit(
        in Circle circle,
        FitStatus status,
        long count,
        int iterations = 0,
        CircleModel model = CircleModel.Free
    )
    {
        InPlace = new(circle.Origin, circle.A, circle.B, circle.C, circle.D);
        Count = count;
        Iterations = iterations;
        Status = status;
        Model = model;
    }

    /// <summary>The fitted circle. After a failure it is NaN, but for <see cref="FitStatus.NotConverged"/>.</summary>
    public Circle Circle => InPlace;

    /// <summary>The number of points that had weight. If the data could not be summed, the number given.</summary>
    public long Count { get; }

    /// <summary>The passes over the points that the iteration made: zero for an algebraic fit.</summary>
    public int Iterations { get; }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Which parameters were fitted.</summary>
    public CircleModel Model { get; }

    /// <summary>Whether the fit succeeded, which for an iteration means that it converged.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    internal int Parameters => Model == CircleModel.Free ? 3 : 2;

    [MethodImpl(Rare)]
    internal static CircleFit Failed(FitStatus status, long count) => new(Circle.Undefined, status, count);

    /// <summary>A solution in a frame, as a result in the world, where it may be too large or small to hold.</summary>
    [MethodImpl(Inline)]
    internal static CircleFit From(
        in CircleCoefficients<Scalar> local,
        in Frame frame,
        FitStatus status,
        long count,
        int iterations = 0,
        CircleModel model = CircleModel.Free
    )
    {
        if (
            frame.Scale == 1
            && status != FitStatus.OutOfRange
            && double.IsFinite((local.A + local.B + local.C + local.D).Value)
        )
        {
            return new(Circle.About(frame.Origin, local), status, count, iterations, model);
        }

        return FromScaled(local, frame, status, count, iterations, model);
    }

    [MethodImpl(Rare)]
    internal static CircleFit FromScaled(
        CircleCoefficients<Scalar> local,
        in Frame frame,
        FitStatus status,
        long count,
        int iterations,
        CircleModel model
    )
    {
        var circle = Circle.From(local, frame);
        return
            status != FitStatus.OutOfRange
            && circle.IsValid
            && (local.A.Value == 0 || (circle.Center.IsFinite && double.IsFinite(circle.Radius + circle.Curvature)))
            ? new(circle, status, count, iterations, model)
            : Failed(FitStatus.OutOfRange, count);
    }
}
