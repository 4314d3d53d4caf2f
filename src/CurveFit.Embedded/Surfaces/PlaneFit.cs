namespace CurveFit.Embedded;

/// <summary>
/// The orthogonal least-squares plane of some points, with coordinates (u, v) in it. After a failure it is NaN.
/// </summary>
public readonly record struct PlaneFit
{
    internal PlaneFit(FitStatus status)
    {
        Status = status;
        Origin = Point3.Undefined;
        Normal = Point3.Undefined;
        AxisU = Point3.Undefined;
        Rms = double.NaN;
    }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Whether the plane can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The centroid, where u = v = 0.</summary>
    public Point3 Origin { get; internal init; }

    /// <summary>The unit normal. Its largest component is positive.</summary>
    public Point3 Normal { get; internal init; }

    /// <summary>
    /// The unit vector of u: the x axis projected into the plane, or the y axis if the normal is mostly along x.
    /// </summary>
    public Point3 AxisU { get; internal init; }

    /// <summary>The unit vector of v. With u and the normal it forms a right-handed set.</summary>
    public Point3 AxisV => Normal.Cross(AxisU);

    /// <summary>The rms distance of the points from the plane.</summary>
    public double Rms { get; internal init; }

    /// <summary>
    /// <see cref="FitWarnings.NotPlanar"/> if the rms is over a quarter of the narrower spread in the plane.
    /// </summary>
    public FitWarnings Warnings { get; internal init; }

    /// <summary>The point in space that has these coordinates in the plane.</summary>
    public Point3 ToSpace(Point2 point) => Origin + (point.X * AxisU + point.Y * AxisV);
}
