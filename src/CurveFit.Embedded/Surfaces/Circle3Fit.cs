namespace CurveFit.Embedded;

/// <summary>The result of a fit of a circle in space.</summary>
public readonly record struct Circle3Fit
{
    /// <summary>The plane of the points.</summary>
    public PlaneFit Plane { get; internal init; }

    /// <summary>The fit of the points projected into the plane, in its coordinates.</summary>
    public CircleFit InPlane { get; internal init; }

    /// <summary>How the fit ended.</summary>
    public FitStatus Status => InPlane.Status;

    /// <summary>Whether the circle can be used.</summary>
    public bool IsUsable => InPlane.IsUsable;

    /// <summary>The centre. Every coordinate is +∞ if the best circle is a line.</summary>
    public Point3 Center => InPlane.Circle.IsLine ? Point3.Infinite : Plane.ToSpace(InPlane.Circle.Center);

    /// <inheritdoc cref="PlaneFit.Normal"/>
    public Point3 Normal => Plane.Normal;

    /// <summary>The radius.</summary>
    public double Radius => InPlane.Circle.Radius;
}
