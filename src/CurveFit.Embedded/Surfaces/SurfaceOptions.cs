namespace CurveFit.Embedded;

/// <summary>
/// Settings for a fit in space. The <see langword="default"/> is the geometric fit, with nothing known.
/// </summary>
public readonly record struct SurfaceOptions
{
    /// <summary>What to minimise.</summary>
    public SurfaceMethod Method { get; init; }

    /// <summary>The cap on passes over the points, from each start: 200 if zero.</summary>
    public int MaxIterations { get; init; }

    /// <summary>The known radius of a sphere or a cylinder, for the geometric fit.</summary>
    public double? Radius { get; init; }

    /// <summary>The known direction of a cylinder's axis, of any length.</summary>
    public Point3? Axis { get; init; }

    /// <summary>A rough direction of a cylinder's axis. The fit starts there, and makes no search.</summary>
    public Point3? StartAxis { get; init; }

    /// <summary>A bit for each of the <see cref="SurfaceSteps"/> that is fixed.</summary>
    internal int Known => (Radius is null ? 0 : SurfaceSteps.KnownRadius) | (Axis is null ? 0 : SurfaceSteps.KnownAxis);

    [MethodImpl(Inline)]
    internal string? Fault(SurfaceKind kind) =>
        MaxIterations == 0 && Radius is null && Axis is null && StartAxis is null && Applies(Method, kind)
            ? null
            : FindFault(kind);

    [MethodImpl(Inline)]
    internal static bool Applies(SurfaceMethod method, SurfaceKind kind) =>
        method == SurfaceMethod.Geometric ? kind is >= SurfaceKind.Sphere and <= SurfaceKind.Ellipsoid
        : method == SurfaceMethod.Taubin ? kind is SurfaceKind.Sphere or SurfaceKind.Ellipsoid
        : kind == SurfaceKind.Sphere && method is SurfaceMethod.Graf or SurfaceMethod.Pratt or SurfaceMethod.Hyper;

    private string? FindFault(SurfaceKind kind) =>
        kind is < SurfaceKind.Sphere or > SurfaceKind.Ellipsoid ? "There is no such kind of surface."
        : !Applies(Method, kind) ? "The method does not apply to this kind of surface."
        : MaxIterations < 0 ? "The cap on iterations must not be negative."
        : Radius is not null
        && !(
            Require.IsPositive(Radius)
            && Method == SurfaceMethod.Geometric
            && kind is SurfaceKind.Sphere or SurfaceKind.Cylinder
        )
            ? "A radius must be positive, and applies only to the geometric fit of a sphere or a cylinder."
        : (Axis ?? StartAxis) is { } axis
        && !(kind == SurfaceKind.Cylinder && double.IsNormal(axis.Dot(axis)) && (Axis is null || StartAxis is null))
            ? "An axis or a start, but not both, applies only to a cylinder, and must be finite and not zero."
        : null;
}
