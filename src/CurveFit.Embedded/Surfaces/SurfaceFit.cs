namespace CurveFit.Embedded;

/// <summary>
/// The result of a fit in space. After a failure other than <see cref="FitStatus.NotConverged"/>, the shape is NaN.
/// </summary>
public readonly record struct SurfaceFit
{
    /// <summary>
    /// The shape, to be read in place: a copy just after the fit was written would wait for its stores.
    /// </summary>
    internal readonly Surface InPlace;

    /// <summary>A success, unless the surface is out of range.</summary>
    [MethodImpl(Inline)]
    internal SurfaceFit(in Surface surface, SurfaceMethod method, long count, int iterations = 0)
    {
        (InPlace, Status, Method, Count, Iterations) = (surface, FitStatus.Ok, method, count, iterations);
        if (!InPlace.IsInRange)
        {
            this = Failed(InPlace.Kind, FitStatus.OutOfRange, count);
        }
    }

    /// <summary>The shape.</summary>
    public Surface Surface
    {
        get => InPlace;
        internal init => InPlace = value;
    }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Whether the shape can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>What was minimised.</summary>
    public SurfaceMethod Method { get; internal init; }

    /// <summary>The number of points that had weight.</summary>
    public long Count { get; internal init; }

    /// <summary>The passes over the points that the iteration took.</summary>
    public int Iterations { get; internal init; }

    /// <summary>A bit for each of the steps of its <see cref="ISurface"/> that the caller fixed.</summary>
    internal int Known { get; init; }

    /// <summary>What only the search could see. The uncertainty reports it.</summary>
    internal FitWarnings Doubts { get; init; }

    [MethodImpl(Rare)]
    internal static SurfaceFit Failed(SurfaceKind kind, FitStatus status, long count) =>
        new()
        {
            Surface = new(
                kind,
                Point3.Undefined,
                new(Point3.Undefined, Point3.Undefined, Point3.Undefined),
                double.NaN
            ),
            Status = status,
            Count = count,
        };
}
