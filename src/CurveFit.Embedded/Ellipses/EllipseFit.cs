namespace CurveFit.Embedded;

/// <summary>The result of an ellipse fit. Ask <see cref="IsUsable"/> before reading the ellipse.</summary>
public readonly record struct EllipseFit
{
    internal EllipseFit(
        in Ellipse ellipse,
        in Conic conic,
        FitStatus status,
        EllipseMethod method,
        long count,
        int iterations
    ) => (Ellipse, Conic, Status, Method, Count, Iterations) = (ellipse, conic, status, method, count, iterations);

    /// <summary>The fitted ellipse. After a failure it is NaN, but for <see cref="FitStatus.NotConverged"/>.</summary>
    public Ellipse Ellipse { get; }

    /// <summary>The fitted conic, also when the status is <see cref="FitStatus.NotAnEllipse"/>.</summary>
    public Conic Conic { get; }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the fit found an ellipse and, if it iterates, converged.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The number of points that had weight. If the data could not be summed, the number given.</summary>
    public long Count { get; }

    /// <summary>The passes over the points that the iteration made: zero for an algebraic fit.</summary>
    public int Iterations { get; }

    internal EllipseMethod Method { get; }

    internal static EllipseFit Failed(FitStatus status, long count) =>
        new(Ellipse.Undefined, default, status, default, count, 0);
}
